package org.phonarbor.train;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.phonarbor.feature.FrameSource;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.GaussianStatistics;
import org.phonarbor.hmm.HmmSet;
import org.phonarbor.hmm.ModelBuilder;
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
        HmmSet none = new HmmSet(Map.of(), Map.of());
        ModelBuilder builder = new ModelBuilder(
                new AcousticModel(featureKind, List.of(), List.of(), none, floorOf(global, floorShare)));
        for (String phone : phones) {
            int length = lengthOf.applyAsInt(phone);
            int matrix = builder.add(Transitions.leftToRight(Transitions.nameFor(phone), length, SELF_LOOP, 0));
            builder.addCopy(phone, matrix, position -> new State(phone, global));
        }
        return builder.build(Map.of());
    }

    public static List<Float> floorOf(Gaussian global, double share) {
        return IntStream.range(0, global.dimension())
                .mapToObj(d -> (float) (share * global.variance(d)))
                .toList();
    }

    /** The model with a transition over each inner state, so that a unit can be spoken in half as many frames. */
    public static AcousticModel withSkips(AcousticModel model) {
        return model.withTransitions(FlatStart::withSkips);
    }

    private static Transitions withSkips(Transitions plain) {
        return plain.with((from, to) -> {
            float skip = from > 0 && from + 2 < plain.size() - 1 ? SKIP : 0;
            return switch (to - from) {
                case 0 -> plain.probability(from, to);
                case 1 -> plain.probability(from, to) - skip;
                case 2 -> skip;
                default -> 0;
            };
        });
    }
}
