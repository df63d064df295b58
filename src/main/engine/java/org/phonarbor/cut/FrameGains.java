package org.phonarbor.cut;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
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

    /**
     * Where a path cannot leave the text, a laugh or another voice costs a pause little, and so draws no words to
     * itself.
     */
    private static final float LEAST_IN_PAUSE = -0.8f;

    /** What a pause pays there for sounding like an event that the text does not mark. */
    private static final float UNMARKED = 0.3f;

    /** For each value of a frame, until a wrong text has been measured. */
    private static final float FIRST_ALLOWANCE = 0.125f;

    private final Phrases speech;
    private final FrameBlocks blocks = new FrameBlocks();
    private final Emissions emissions;
    private final int[] silences;
    private final int[] events;

    /** The log density of the best state at each frame that has been measured. */
    private final float[] best;

    private final BitSet measured = new BitSet();

    /** The present frame, within its phrase, and what the filler, a pause and an event make of it. */
    private int frame;

    private float filler;
    private float pause;
    private float event;

    /** The frames that silence does not explain, of those that have been visited. */
    private final BitSet spoken = new BitSet();

    private float allowance;

    FrameGains(AcousticModel model, Phrases speech) {
        this.speech = speech;
        allowance = FIRST_ALLOWANCE * model.dimension();
        emissions = new Emissions(model, blocks);
        best = new float[speech.frames()];
        silences = statesOf(model, Phones::isPause);
        events = statesOf(model, Phones.CATCH_ALL::equals);
    }

    private static int[] statesOf(AcousticModel model, Predicate<String> phone) {
        return model.hmms().phonesOfStates().entrySet().stream()
                .filter(state -> phone.test(state.getValue()))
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

    /** In allowances, for a state of a {@link WordChain}. */
    float of(int state) {
        return state >= 0 ? gainOf(emissions.of(state, frame)) : state == WordChain.PAUSE ? pause : UNKNOWN;
    }

    /** The same for a path that cannot leave the text. One that can would give long stretches of speech to an event. */
    float ofForced(int state) {
        if (state >= 0) {
            return gainOf(emissions.of(state, frame));
        }
        return state == WordChain.PAUSE
                ? Math.max(Math.max(pause, LEAST_IN_PAUSE), event - UNMARKED)
                : Math.max(event, UNKNOWN);
    }

    /** Makes the gains of each frame of a span ready in turn, and calls {@code step} with its number. */
    void visit(int from, int to, IntConsumer step, Progress progress) {
        for (Phrases.Phrase phrase : speech.all()) {
            if (phrase.first() < to && phrase.end() > from) {
                progress.checkCancelled();
                phrase.frames().readInto(blocks);
                for (int t = phrase.first(); t < Math.min(to, phrase.end()); t++) {
                    frame = t - phrase.first();
                    emissions.moveTo(frame);
                    if (t >= from) {
                        if (!measured.get(t)) {
                            measureBlock(phrase);
                        }
                        spoken.set(t, prepare(t));
                        step.accept(t);
                    }
                }
            }
        }
    }

    private void measureBlock(Phrases.Phrase phrase) {
        int first = frame - frame % FrameBlocks.SIZE;
        float[] highest = new float[FrameBlocks.SIZE];
        Arrays.fill(highest, Float.NEGATIVE_INFINITY);
        emissions.raiseToBest(first, highest);
        int count = Math.min(FrameBlocks.SIZE, phrase.frames().frames() - first);
        System.arraycopy(highest, 0, best, phrase.first() + first, count);
        measured.set(phrase.first() + first, phrase.first() + first + count);
    }

    /** Says whether the frame is spoken. */
    private boolean prepare(int t) {
        float silence = bestOf(silences);
        filler = Math.max(best[t] - allowance, silence);
        pause = gainOf(silence);
        event = gainOf(bestOf(events));
        return filler > silence;
    }

    private float bestOf(int[] states) {
        float highest = Float.NEGATIVE_INFINITY;
        for (int state : states) {
            highest = Math.max(highest, emissions.of(state, frame));
        }
        return highest;
    }

    private float gainOf(float score) {
        float gain = (score - filler) / allowance;
        return gain > -WORST ? gain : -WORST;
    }
}
