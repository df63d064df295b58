package org.phonarbor.decode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.phonarbor.feature.Features;
import org.phonarbor.feature.FrameCues;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Emissions;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.hmm.Transitions;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.math.LogMath;
import org.phonarbor.progress.Progress;

/**
 * The posterior of each boundary of an alignment, over all the paths through its phones. With a_k(t) the score of
 * leaving phone k - 1 before frame t, and b_k(t) that of going from there to the end:
 *
 * <pre>P(boundary k at t) = a_k(t) b_k(t) exp(change(t)) / P</pre>
 *
 * Neighbouring frames are far from independent, so an HMM's own posteriors are much too sharp. The densities and the
 * transitions are therefore raised to powers below 1. The spectral change draws a boundary to where a reader of the
 * spectrogram would put it. Each boundary is sought near the Viterbi path, so time and memory follow the length of the
 * utterance. Each thread needs its own.
 */
final class BoundaryLattice {
    /** The power of the densities, times the dimension that it divides. It is 0.056 for 39 values. */
    private static final double DENSITY_POWER = 2.2;

    private static final double REACH_MS = 500;
    private static final float LOOP_SHARE = 0.1f;
    private final AcousticModel model;

    private final Progress progress;
    private final int reach;
    private final FrameBlocks frames = new FrameBlocks();
    private final Emissions emissions;
    private final PhonePass pass;

    /** The rows of the phone at hand, by state. */
    private final float[][] rows;

    /**
     * One phone, with the scores of its states from frame {@code from} to just before {@code to}. An unknown word has
     * no HMM.
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Unit(@Nullable Hmm hmm, int from, int to, float[][] scores) {}

    BoundaryLattice(AcousticModel model, double shiftMs, Progress progress) {
        this.model = model;
        this.progress = progress;
        reach = (int) Math.ceil(REACH_MS / shiftMs);
        emissions = new Emissions(model, frames);
        pass = new PhonePass(model.withTransitions(BoundaryLattice::softened));
        rows = new float[model.states().size()][];
    }

    /** The posterior of each phone's start. The first phone's, and both of an unknown word's, are fixed. */
    List<BoundaryPosterior> of(List<Alignment.PhoneSpan> phones, Features speech, FrameCues cues) {
        int count = phones.size();
        int[] earliest = new int[count + 1];
        int[] latest = new int[count + 1];
        earliest[count] = speech.frames();
        latest[count] = speech.frames();
        for (int k = 1; k < count; k++) {
            int free = phones.get(k - 1).isUnknown() || phones.get(k).isUnknown() ? 0 : reach;
            earliest[k] = Math.max(Math.max(1, earliest[k - 1]), phones.get(k).start() - free);
            latest[k] = Math.min(speech.frames() - 1, phones.get(k).start() + free);
        }
        for (int k = count - 1; k > 0; k--) {
            latest[k] = Math.min(latest[k], latest[k + 1]);
        }
        List<Unit> units = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            Hmm hmm = phones.get(k).isUnknown()
                    ? null
                    : model.hmms().get(phones.get(k).triphone());
            float[][] scores = new float[hmm == null ? 0 : hmm.length()][latest[k + 1] - earliest[k]];
            units.add(new Unit(hmm, earliest[k], latest[k + 1], scores));
        }
        score(units, speech);
        double[][] before = new double[count][];
        before[0] = new double[1];
        for (int k = 1; k < count; k++) {
            before[k] = forward(units.get(k - 1), before[k - 1], latest[k] - earliest[k] + 1);
            addChange(before[k], earliest[k], cues);
        }
        BoundaryPosterior[] posteriors = new BoundaryPosterior[count];
        double[] after = new double[1];
        for (int k = count - 1; k >= 0; k--) {
            after = backward(units.get(k), after, before[k].length);
            double[] both = after.clone();
            for (int i = 0; i < both.length; i++) {
                both[i] += before[k][i];
            }
            posteriors[k] = new BoundaryPosterior(earliest[k], both);
            addChange(after, earliest[k], cues);
        }
        return List.of(posteriors);
    }

    /** Goes through the frames in order, as {@link Emissions} demands. */
    private void score(List<Unit> units, Features speech) {
        speech.readInto(frames);
        float power = (float) Math.min(1, DENSITY_POWER / model.dimension());
        int first = 0;
        for (int start = 0; start < speech.frames(); start += FrameBlocks.SIZE) {
            progress.checkCancelled();
            emissions.moveTo(start);
            while (first < units.size() && units.get(first).to <= start) {
                first++;
            }
            for (int k = first; k < units.size() && units.get(k).from < start + FrameBlocks.SIZE; k++) {
                Unit unit = units.get(k);
                int end = Math.min(unit.to, start + FrameBlocks.SIZE);
                for (int position = 0; unit.hmm != null && position < unit.hmm.length(); position++) {
                    for (int t = Math.max(start, unit.from); t < end; t++) {
                        unit.scores[position][t - unit.from] = power * emissions.of(unit.hmm.state(position), t);
                    }
                }
            }
        }
    }

    /** Carries the scores of the places of a phone's start over to the {@code width} places of its end. */
    private double[] forward(Unit unit, double[] starts, int width) {
        if (unit.hmm == null) {
            return new double[1];
        }
        int length = unit.to - unit.from;
        double[] entering = LogMath.zeros(length + 1);
        System.arraycopy(starts, 0, entering, 0, starts.length);
        double[] leaving = pass.forward(unit.hmm, rowsOf(unit.hmm, unit.scores), entering, 0, length);
        return Arrays.copyOfRange(leaving, leaving.length - width, leaving.length);
    }

    /** Carries the scores of the places of a phone's end back to the {@code width} places of its start. */
    private double[] backward(Unit unit, double[] ends, int width) {
        if (unit.hmm == null) {
            return new double[1];
        }
        double[] onward = LogMath.zeros(unit.to - unit.from + 1);
        System.arraycopy(ends, 0, onward, onward.length - ends.length, ends.length);
        return Arrays.copyOf(pass.backward(unit.hmm, rowsOf(unit.hmm, unit.scores), onward), width);
    }

    private float[][] rowsOf(Hmm hmm, float[][] byPosition) {
        for (int position = 0; position < hmm.length(); position++) {
            rows[hmm.state(position)] = byPosition[position];
        }
        return rows;
    }

    private static void addChange(double[] scores, int first, FrameCues cues) {
        for (int i = 0; i < scores.length; i++) {
            scores[i] += cues.change(first + i);
        }
    }

    /**
     * The square root of each probability. An arc that leads back is weakened, or its many paths would lengthen every
     * silence.
     */
    private static Transitions softened(Transitions plain) {
        return plain.with((from, to) ->
                to < from ? plain.probability(from, to) * LOOP_SHARE : Math.sqrt(plain.probability(from, to)));
    }
}
