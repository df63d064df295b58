package org.phonarbor.decode;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.phonarbor.feature.Features;
import org.phonarbor.feature.FrameCues;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Emissions;
import org.phonarbor.hmm.ForwardPass;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.hmm.StateGraph;
import org.phonarbor.hmm.Transitions;
import org.phonarbor.lexicon.Phones;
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
    /** The power of the densities, times the dimension that it divides. It is 0.06 for 39 values. */
    private static final double DENSITY_POWER = 2.34;

    private static final double REACH_MS = 250;
    private static final float LOOP_SHARE = 0.1f;
    private final AcousticModel model;
    private final AcousticModel forward;
    private final AcousticModel backward;
    private final int reach;
    private final FrameBlocks frames = new FrameBlocks();
    private final Emissions emissions;
    private final ForwardPass pass;
    private final Map<Hmm, StateGraph> forwardGraphs = new HashMap<>();
    private final Map<Hmm, StateGraph> backwardGraphs = new HashMap<>();

    /** The rows of the phone at hand, by state. */
    private final float[][] rows;

    /** One phone, with the scores of its states from frame {@code from} to just before {@code to}. */
    private static final class Unit {
        private final Hmm hmm;
        private final int from;
        private final int to;
        private final float[][] scores;

        Unit(Hmm hmm, int from, int to) {
            this.hmm = hmm;
            this.from = from;
            this.to = to;
            scores = new float[hmm.length()][to - from];
        }
    }

    BoundaryLattice(AcousticModel model, double shiftMs, Progress progress) {
        this.model = model;
        forward = model.withParameters(
                model.states(),
                model.matrices().stream().map(BoundaryLattice::softened).toList());
        backward = model.withParameters(
                model.states(),
                forward.matrices().stream().map(Transitions::reversed).toList());
        reach = (int) Math.ceil(REACH_MS / shiftMs);
        emissions = new Emissions(model, frames);
        pass = new ForwardPass(ForwardPass.Combine.SUM, emissions, progress);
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
            int free = isUnknown(phones.get(k - 1)) || isUnknown(phones.get(k)) ? 0 : reach;
            earliest[k] = Math.max(Math.max(1, earliest[k - 1]), phones.get(k).start() - free);
            latest[k] = Math.min(speech.frames() - 1, phones.get(k).start() + free);
        }
        for (int k = count - 1; k > 0; k--) {
            latest[k] = Math.min(latest[k], latest[k + 1]);
        }
        List<Optional<Unit>> units = IntStream.range(0, count)
                .mapToObj(k -> isUnknown(phones.get(k))
                        ? Optional.<Unit>empty()
                        : Optional.of(new Unit(model.hmms().get(phones.get(k).triphone()), earliest[k], latest[k + 1])))
                .toList();
        score(units.stream().flatMap(Optional::stream).toList(), speech);

        double[][] before = new double[count][];
        before[0] = new double[1];
        for (int k = 1; k < count; k++) {
            double[] entering = before[k - 1];
            int width = latest[k] - earliest[k] + 1;
            before[k] = units.get(k - 1)
                    .map(unit -> through(unit, entering, width, false))
                    .orElse(new double[1]);
            addChange(before[k], earliest[k], cues);
        }
        BoundaryPosterior[] posteriors = new BoundaryPosterior[count];
        double[] after = new double[1];
        for (int k = count - 1; k >= 0; k--) {
            double[] entering = after;
            int width = before[k].length;
            after = units.get(k)
                    .map(unit -> through(unit, entering, width, true))
                    .orElse(new double[1]);
            double[] both = after.clone();
            for (int i = 0; i < width; i++) {
                both[i] += before[k][i];
            }
            posteriors[k] = new BoundaryPosterior(earliest[k], both);
            addChange(after, earliest[k], cues);
        }
        return List.of(posteriors);
    }

    static boolean isUnknown(Alignment.PhoneSpan phone) {
        return phone.triphone().centre().equals(Phones.CATCH_ALL);
    }

    /** Goes through the frames in order, as {@link Emissions} demands. */
    private void score(List<Unit> units, Features speech) {
        speech.readInto(frames);
        float power = (float) Math.min(1, DENSITY_POWER / model.dimension());
        int first = 0;
        for (int start = 0; start < speech.frames(); start += FrameBlocks.SIZE) {
            emissions.moveTo(start);
            while (first < units.size() && units.get(first).to <= start) {
                first++;
            }
            for (int k = first; k < units.size() && units.get(k).from < start + FrameBlocks.SIZE; k++) {
                Unit unit = units.get(k);
                int end = Math.min(unit.to, start + FrameBlocks.SIZE);
                for (int position = 0; position < unit.hmm.length(); position++) {
                    for (int t = Math.max(start, unit.from); t < end; t++) {
                        unit.scores[position][t - unit.from] = power * emissions.of(unit.hmm.state(position), t);
                    }
                }
            }
        }
    }

    /**
     * Carries the scores of the places of one of a phone's boundaries over to the {@code width} places of the other.
     */
    private double[] through(Unit unit, double[] scores, int width, boolean backwards) {
        int length = unit.to - unit.from;
        for (int position = 0; position < unit.hmm.length(); position++) {
            float[] row = unit.scores[position];
            for (int i = 0; backwards && i < length / 2; i++) {
                float swapped = row[i];
                row[i] = row[length - 1 - i];
                row[length - 1 - i] = swapped;
            }
            rows[unit.hmm.state(position)] = row;
        }
        double[] entering = new double[length + 1];
        Arrays.fill(entering, LogMath.LOG_ZERO);
        for (int i = 0; i < scores.length; i++) {
            entering[backwards ? scores.length - 1 - i : i] = scores[i];
        }
        double[] leaving = pass.through(graphOf(unit.hmm, backwards), rows, entering, 0, length);
        double[] result = new double[width];
        for (int i = 0; i < width; i++) {
            result[i] = leaving[backwards ? length - i : length + 1 - width + i];
        }
        return result;
    }

    private StateGraph graphOf(Hmm hmm, boolean backwards) {
        return backwards
                ? backwardGraphs.computeIfAbsent(
                        hmm,
                        plain -> StateGraph.chain(
                                backward,
                                List.of(new Hmm(
                                        plain.matrix(),
                                        IntStream.range(0, plain.length())
                                                .map(i -> plain.state(plain.length() - 1 - i))
                                                .toArray()))))
                : forwardGraphs.computeIfAbsent(hmm, plain -> StateGraph.chain(forward, List.of(plain)));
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
        float[] cells = new float[plain.size() * plain.size()];
        for (int cell = 0; cell < cells.length; cell++) {
            int from = cell / plain.size();
            int to = cell % plain.size();
            cells[cell] = to < from
                    ? plain.probability(from, to) * LOOP_SHARE
                    : (float) Math.sqrt(plain.probability(from, to));
        }
        return new Transitions(plain.name(), plain.size(), cells);
    }
}
