package org.phonarbor.correlation;

import static java.util.Objects.requireNonNull;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.Mixture;
import org.phonarbor.hmm.Slice;
import org.phonarbor.hmm.State;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.math.GaussianBank;
import org.phonarbor.math.LogMath;
import org.phonarbor.math.MixtureMath;

/**
 * The constraint for continuous models: the density of {@link Conditional#constrain}, without building a mixture for
 * every frame. With c the conditional mean and v its variance, a stream's score at frame y gains
 *
 * <pre>ln N(y; c, v) - ln sum_m w_m N(c; mean_m, variance_m + v)</pre>
 *
 * Since c is affine in the previous frame, the second term is an ordinary mixture scored on that frame.
 */
final class GaussianCorrection implements Correction {
    private static final int ROW = FrameBlocks.SIZE;

    private final AcousticModel model;
    private final MixtureMath math = new MixtureMath();
    private final FrameBlocks earlier = new FrameBlocks();
    private final float[] row = new float[ROW];
    private final GaussianBank[][] widened;

    /** ln N(y; c, v) by table, stream and frame. */
    private final Map<String, float[][]> predictions = new HashMap<>();

    private @Nullable FrameBlocks frames;
    private @Nullable PairTables tables;

    GaussianCorrection(AcousticModel model) {
        this.model = model;
        widened = new GaussianBank[model.states().size()][];
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Cached mixtures belong to one instance of the tables.
    public void begin(FrameBlocks speech, PairTables next) {
        if (next != tables) {
            Arrays.fill(widened, null);
        }
        frames = speech;
        tables = next;
        predictions.clear();
        int dimension = speech.dimension();
        float[] values = new float[speech.frames() * dimension];
        for (int at = dimension; at < values.length; at++) {
            values[at] = speech.get(at / dimension - 1, at % dimension);
        }
        earlier.load(FloatBuffer.wrap(values), speech.frames(), dimension);
    }

    @Override
    public void add(int state, String table, int block, int from, int to, float[] scores, int offset) {
        Optional<Conditional> known = requireNonNull(tables).conditional(table, model);
        if (known.isEmpty()) {
            return;
        }
        Conditional conditional = known.get();
        List<Mixture> streams = model.states().get(state).streams();
        if (widened[state] == null) {
            widened[state] =
                    streams.stream().map(mixture -> widen(mixture, conditional)).toArray(GaussianBank[]::new);
        }
        float[][] predicted = predictions.computeIfAbsent(
                table,
                first -> model.slices().stream()
                        .map(slice -> predict(slice, conditional))
                        .toArray(float[][]::new));
        for (int stream = 0; stream < streams.size(); stream++) {
            math.logLikelihoods(widened[state][stream], earlier, block, row, 0);
            for (int f = from; f < to; f++) {
                scores[offset + f] += streams.get(stream).exponent() * (predicted[stream][block * ROW + f] - row[f]);
            }
        }
    }

    private static GaussianBank widen(Mixture mixture, Conditional conditional) {
        List<Integer> values = mixture.slice().indices();
        List<State.Component> wider = new ArrayList<>();
        for (State.Component part : mixture.components()) {
            Gaussian own = part.gaussian();
            IntToDoubleFunction variance = d -> own.variance(d) + (float) conditional.variance[values.get(d)];
            wider.add(new State.Component(part.weight(), Gaussian.of(own.dimension(), own::mean, variance)));
        }
        return Mixture.of(mixture.slice(), 1, wider).bank().after(conditional.slope, conditional.offset);
    }

    private float[] predict(Slice slice, Conditional conditional) {
        FrameBlocks speech = requireNonNull(frames);
        float[] scores = new float[speech.frames()];
        for (int d : slice.indices()) {
            double constant = LogMath.LOG_TWO_PI + Math.log(conditional.variance[d]);
            for (int t = 1; t < scores.length; t++) {
                double error = speech.get(t, d) - conditional.mean(d, speech.get(t - 1, d));
                scores[t] -= (float) ((constant + error * error / conditional.variance[d]) / 2);
            }
        }
        return scores;
    }
}
