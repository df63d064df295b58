package org.phonarbor.hmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phonarbor.feature.Features;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.math.LogMath;
import org.phonarbor.math.MixtureMath;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.testing.RandomModels;
import org.phonarbor.train.BaumWelch;
import org.phonarbor.train.Example;
import org.phonarbor.train.FlatStart;
import org.phonarbor.train.Pruning;

class ScaledPassTest {

    @Property(tries = 60, seed = "1")
    void givesTheLikelihoodAndPosteriorsOfTheTextbookTrellis(
            @ForAll long seed, @ForAll @IntRange(min = 30, max = 150) int length) {
        Random random = new Random(seed);
        AcousticModel model = RandomModels.model(random, 5);
        StateGraph graph = StateGraph.chain(model, model.hmms().sequenceFor(RandomModels.transcript(random, 8)));
        FrameBlocks frames = new FrameBlocks();
        RandomModels.frames(random, length, 5).readInto(frames);
        ForwardPass exact = new ForwardPass(ForwardPass.Combine.SUM, model, frames, Progress.NONE);
        double logP = exact.run(graph, Beam.UNPRUNED);
        Emissions emissions = new Emissions(model, frames);
        ScaledPass pass = new ScaledPass(emissions, Progress.NONE);
        assertThat(pass.forward(graph, 440, null)).isCloseTo(logP, within(1e-4));

        double[][] gamma = new double[length][graph.end()];
        double[] taken = new double[graph.arcCount()];
        pass.backward(graph, 1e-30, 1e-30, new Posteriors() {
            @Override
            public void node(int t, int node, double posterior) {
                gamma[t][node] = posterior;
            }

            @Override
            public void arc(int arc, double posterior) {
                taken[arc] += posterior;
            }
        });
        double[] beta = new double[graph.end() + 1];
        double[] expected = new double[graph.arcCount()];
        for (int t = length; t >= 0; t--) {
            double[] earlier = new double[beta.length];
            Arrays.fill(earlier, LogMath.LOG_ZERO);
            for (int node = t == length ? graph.end() : 1; node < graph.end() + (t == length ? 1 : 0); node++) {
                if (t < length) {
                    assertThat(gamma[t][node])
                            .isCloseTo(Math.exp(exact.trellis().score(t, node) + beta[node] - logP), within(1e-4));
                }
                double after = t == length ? 0 : beta[node] + emissionOf(model, frames, graph.state(node), t);
                for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
                    int source = graph.source(arc);
                    earlier[source] = LogMath.add(earlier[source], graph.logProbability(arc) + after);
                    expected[arc] +=
                            Math.exp(exact.trellis().score(t - 1, source) + graph.logProbability(arc) + after - logP);
                }
            }
            beta = earlier;
        }
        assertThat(taken).containsExactly(expected, within(1e-3));
    }

    /** With unit variances, a frame at x has ln b = -0.92 - x^2 / 2 in every state. */
    @ParameterizedTest
    @CsvSource({"1, 0, true", "1, 28, true", "1, 45, false", "1, 3000, false", "1e-30, 0, false"})
    void aFrameBeyondItsRangeIsLeftToTheLogarithms(float variance, float outlier, boolean held) {
        int width = variance < 1 ? 4 : 1;
        float[] variances = new float[width];
        Arrays.fill(variances, variance);
        AcousticModel model = FlatStart.model(List.of("a"), new Gaussian(new float[width], variances), 0.01, "USER");
        float[] values = new float[20 * width];
        values[7] = outlier;
        Features speech = new Features(values, width);
        FrameBlocks frames = new FrameBlocks();
        speech.readInto(frames);
        List<Hmm> hmms = List.of(model.hmms().get("a"));
        StateGraph graph = StateGraph.chain(model, hmms);
        assertThat(LogMath.isZero(
                        new ScaledPass(new Emissions(model, frames), Progress.NONE).forward(graph, 400, null)))
                .isNotEqualTo(held);
        assertThat(new BaumWelch(new Pruning(new Beam(400, 0, 0), 12), new Workers(1))
                        .score(model, List.of(new Example("u", speech, hmms)), Progress.NONE)
                        .total())
                .isCloseTo(
                        new ForwardPass(ForwardPass.Combine.SUM, model, frames, Progress.NONE)
                                .run(graph, Beam.UNPRUNED),
                        within(1e-4));
    }

    private static double emissionOf(AcousticModel model, FrameBlocks frames, int state, int t) {
        float[] row = new float[FrameBlocks.SIZE];
        model.newScorer(new MixtureMath()).score(state, frames, t / FrameBlocks.SIZE, row, 0);
        return row[t % FrameBlocks.SIZE];
    }
}
