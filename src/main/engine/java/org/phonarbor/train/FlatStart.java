package org.phonarbor.train;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.phonarbor.feature.FrameSource;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.GaussianStatistics;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.hmm.HmmSet;
import org.phonarbor.hmm.State;
import org.phonarbor.hmm.Transitions;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.progress.Progress;

/**
 * The flat start (The HTK Book, "HMM Parameter Estimation"): every state of every phone begins with the global mean and
 * variance of all T frames.
 *
 * <pre>mean = sum_t o_t / T,  variance = sum_t o_t^2 / T - mean^2</pre>
 *
 * All states then score alike, so the first Baum-Welch iteration spreads each utterance about evenly over its phones,
 * and no labelled boundaries are needed.
 */
public final class FlatStart {
    public static final int EMITTING_STATES = 3;

    private static final float SELF_LOOP = 0.6f;
    private static final float SKIP = 0.1f;

    /** Stands in for the variance of a feature that never changes. */
    private static final double MIN_VARIANCE = 1e-6;

    private FlatStart() {}

    /** The mean and the variance (divided by n) of every frame. */
    public static Gaussian globalGaussian(List<? extends FrameSource> utterances, int dimension, Progress progress) {
        GaussianStatistics all = new GaussianStatistics(dimension);
        FrameBlocks frames = new FrameBlocks();
        float[] frame = new float[dimension];
        for (FrameSource utterance : utterances) {
            progress.checkCancelled();
            utterance.readInto(frames);
            for (int t = 0; t < frames.frames(); t++) {
                all.add(frames.copy(t, frame), 1);
            }
        }
        return Gaussian.of(dimension, all::mean, d -> all.variance(d, MIN_VARIANCE));
    }

    /** Left-to-right monophones, with the variance floor at {@code floorShare} times the global variance. */
    public static AcousticModel model(
            Collection<String> phones, Gaussian global, double floorShare, String featureKind) {
        return model(phones, phone -> EMITTING_STATES, global, floorShare, featureKind);
    }

    /**
     * Left-to-right HMMs with {@code lengthOf} emitting states each, and a variance floor of {@code floorShare} times
     * the global variance.
     */
    public static AcousticModel model(
            Collection<String> phones,
            ToIntFunction<String> lengthOf,
            Gaussian global,
            double floorShare,
            String featureKind) {
        List<State> states = new ArrayList<>();
        List<Transitions> matrices = new ArrayList<>();
        Map<String, Hmm> hmms = new LinkedHashMap<>();
        for (String phone : phones) {
            int length = lengthOf.applyAsInt(phone);
            hmms.put(
                    phone,
                    new Hmm(
                            matrices.size(),
                            IntStream.range(states.size(), states.size() + length)
                                    .toArray()));
            matrices.add(Transitions.leftToRight(Transitions.nameFor(phone), length, SELF_LOOP, 0));
            for (int position = 0; position < length; position++) {
                states.add(new State(State.nameFor(phone, position), global));
            }
        }
        return new AcousticModel(
                featureKind, states, matrices, new HmmSet(hmms, Map.of()), floorOf(global, floorShare));
    }

    public static List<Float> floorOf(Gaussian global, double share) {
        return IntStream.range(0, global.dimension())
                .mapToObj(d -> (float) (share * global.variance(d)))
                .toList();
    }

    /** The model with a transition over each inner state, so that a unit can be spoken in half as many frames. */
    public static AcousticModel withSkips(AcousticModel model) {
        return model.withParameters(
                model.states(),
                model.matrices().stream().map(FlatStart::withSkips).toList());
    }

    private static Transitions withSkips(Transitions plain) {
        int size = plain.size();
        float[] matrix = new float[size * size];
        for (int from = 0; from < size - 1; from++) {
            float skip = from > 0 && from + 2 < size - 1 ? SKIP : 0;
            matrix[from * size + from] = plain.probability(from, from);
            matrix[from * size + from + 1] = plain.probability(from, from + 1) - skip;
            if (skip > 0) {
                matrix[from * size + from + 2] = skip;
            }
        }
        return new Transitions(plain.name(), size, matrix);
    }
}
