package org.phonarbor.cut;

import java.util.BitSet;
import java.util.Map;
import java.util.function.IntConsumer;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Emissions;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.progress.Progress;

/**
 * What each state gains on a frame against a filler that matches any sound. The filler scores as the best state less an
 * allowance, or as silence if that is more. So the right text gains, a wrong one loses, and silence decides nothing.
 */
final class FrameGains {
    /** One odd frame costs at most this many allowances. */
    private static final float WORST = 3;

    /** An unknown word loses a little, so that a long stretch is not taken for one. */
    private static final float UNKNOWN = -0.1f;

    /** For each value of a frame, until a wrong text has been measured. */
    private static final float FIRST_ALLOWANCE = 0.125f;

    private final Phrases speech;
    private final FrameBlocks blocks = new FrameBlocks();
    private final Emissions emissions;
    private final int[] silences;

    /** By state, after those of {@link WordChain#ANY} and {@link WordChain#PAUSE}. In allowances. */
    private final float[] gains;

    /** The frames that silence does not explain, of those that have been visited. */
    private final BitSet spoken = new BitSet();

    private float allowance;

    FrameGains(AcousticModel model, Phrases speech) {
        this.speech = speech;
        allowance = FIRST_ALLOWANCE * model.dimension();
        emissions = new Emissions(model, blocks);
        gains = new float[model.states().size() + 2];
        silences = model.hmms().phonesOfStates().entrySet().stream()
                .filter(state -> Phones.isPause(state.getValue()))
                .mapToInt(Map.Entry::getKey)
                .toArray();
    }

    Phrases speech() {
        return speech;
    }

    BitSet spoken() {
        return spoken;
    }

    double allowance() {
        return allowance;
    }

    void allow(double other) {
        allowance = (float) other;
    }

    float of(int state) {
        return gains[state + 2];
    }

    /** Makes the gains of each frame of a span ready in turn, and calls {@code step} with its number. */
    void visit(int from, int to, IntConsumer step, Progress progress) {
        for (Phrases.Phrase phrase : speech.all()) {
            if (phrase.first() < to && phrase.end() > from) {
                progress.checkCancelled();
                phrase.frames().readInto(blocks);
                for (int t = phrase.first(); t < Math.min(to, phrase.end()); t++) {
                    emissions.moveTo(t - phrase.first());
                    if (t >= from) {
                        spoken.set(t, score(t - phrase.first()));
                        step.accept(t);
                    }
                }
            }
        }
    }

    private boolean score(int t) {
        float best = Float.NEGATIVE_INFINITY;
        for (int state = 0; state + 2 < gains.length; state++) {
            gains[state + 2] = emissions.of(state, t);
            best = gains[state + 2] > best ? gains[state + 2] : best;
        }
        float silence = Float.NEGATIVE_INFINITY;
        for (int state : silences) {
            silence = Math.max(silence, gains[state + 2]);
        }
        gains[WordChain.PAUSE + 2] = silence;
        float filler = Math.max(best - allowance, silence);
        for (int i = 1; i < gains.length; i++) {
            float gain = (gains[i] - filler) / allowance;
            gains[i] = gain > -WORST ? gain : -WORST;
        }
        gains[WordChain.ANY + 2] = UNKNOWN;

        return filler > silence;
    }
}
