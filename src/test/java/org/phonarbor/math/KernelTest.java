package org.phonarbor.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.State;
import org.phonarbor.testing.RandomModels;

/** Both kernels against the definitions, computed in double precision. */
class KernelTest {
    @Property(tries = 60, seed = "1")
    void scoresAreTheLogOfTheMixtureDensity(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 70) int dimension,
            @ForAll @IntRange(min = 1, max = 11) int gaussians,
            @ForAll boolean vector) {
        Random random = new Random(seed);
        State state = RandomModels.state(random, "s", dimension, gaussians);
        Features features = RandomModels.frames(random, 45, dimension);
        FrameBlocks frames = new FrameBlocks();
        features.readInto(frames);
        float[] scores = new float[2 * FrameBlocks.SIZE];
        for (int block = 0; block < 2; block++) {
            mathOf(vector)
                    .logLikelihoods(state.streams().get(0).bank(), frames, block, scores, block * FrameBlocks.SIZE);
        }
        for (int t = 0; t < features.frames(); t++) {
            double expected = RandomModels.logDensity(state, features, t);
            assertThat((double) scores[t]).isCloseTo(expected, within(1e-6 * (1 + Math.abs(expected))));
        }
    }

    @Property(tries = 400, seed = "9")
    void aMixtureIsPassedOverOnlyIfNoFrameIsAboveItsFloor(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 40) int dimension,
            @ForAll @IntRange(min = 2, max = 11) int gaussians,
            @ForAll boolean vector) {
        Random random = new Random(seed);
        // Equal Gaussians have the largest sum that their peak allows.
        State state = random.nextBoolean()
                ? RandomModels.state(random, "s", dimension, gaussians)
                : new State(
                        "s",
                        Collections.nCopies(
                                gaussians,
                                new State.Component(1f / gaussians, RandomModels.gaussian(random, dimension))));
        FrameBlocks frames = new FrameBlocks();
        RandomModels.frames(random, FrameBlocks.SIZE, dimension).readInto(frames);
        MixtureMath math = mathOf(vector);
        float[] scores = new float[FrameBlocks.SIZE];
        math.logLikelihoods(state.streams().get(0).bank(), frames, 0, scores, 0);
        float[] floors = new float[FrameBlocks.SIZE];
        IntStream.range(0, floors.length).forEach(f -> floors[f] = scores[f] + 3);
        float[] found = new float[FrameBlocks.SIZE];

        assertThat(math.logLikelihoodsAbove(floors, state.streams().get(0).bank(), frames, 0, found, 0))
                .isFalse();

        int above = random.nextInt(FrameBlocks.SIZE);
        floors[above] = Math.nextDown(scores[above]);
        assertThat(math.logLikelihoodsAbove(floors, state.streams().get(0).bank(), frames, 0, found, 0))
                .isTrue();
        assertThat(found).isEqualTo(scores);
    }

    @Property(tries = 60, seed = "2")
    void momentsAreWeightedByEachGaussiansPosterior(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 40) int dimension,
            @ForAll @IntRange(min = 1, max = 6) int gaussians,
            @ForAll boolean vector) {
        Random random = new Random(seed);
        State state = RandomModels.state(random, "s", dimension, gaussians);
        Features features = RandomModels.frames(random, 2 * FrameBlocks.SIZE, dimension);
        FrameBlocks frames = new FrameBlocks();
        features.readInto(frames);
        float[] row = new float[FrameBlocks.SIZE];
        IntStream.range(0, row.length).forEach(f -> row[f] = random.nextFloat());
        FrameWeights weights = new FrameWeights();
        weights.set(1, 20, FrameBlocks.SIZE, row, 0);
        float[] sums = new float[3 + state.streams().get(0).bank().momentsLength()];
        mathOf(vector).addMoments(state.streams().get(0).bank(), frames, weights, sums, 3);
        double[] actual = new double[gaussians * (1 + 2 * dimension)];
        state.streams().get(0).bank().unpackMoments(sums, 3, actual);

        double[] expected = new double[actual.length];
        for (int t = FrameBlocks.SIZE + 20; t < features.frames(); t++) {
            for (int m = 0; m < gaussians; m++) {
                State.Component component = state.components().get(m);
                double weight = row[t - FrameBlocks.SIZE]
                        * Math.exp(RandomModels.logDensity(component, features, t)
                                - RandomModels.logDensity(state, features, t));
                int at = m * (1 + 2 * dimension);
                expected[at] += weight;
                for (int d = 0; d < dimension; d++) {
                    double deviation = features.get(t, d) - component.gaussian().mean(d);
                    expected[at + 1 + d] += weight * deviation;
                    expected[at + 1 + dimension + d] += weight * deviation * deviation;
                }
            }
        }
        assertThat(actual).containsExactly(expected, within(2e-3));
    }

    @Property(tries = 2000, seed = "3")
    void logAddIsTheLogOfTheSum(@ForAll long seed) {
        Random random = new Random(seed);
        double a = -1000 * random.nextDouble();
        double b = a + 50 * (random.nextDouble() - 0.5);
        assertThat(LogMath.add(a, b)).isCloseTo(RandomModels.logSum(new double[] {a, b}), within(1e-8));
        assertThat(LogMath.add(a, LogMath.LOG_ZERO)).isEqualTo(a);
    }

    @Property(tries = 2000, seed = "4")
    void expHasTenDigits(@ForAll long seed) {
        double x = new Random(seed).nextDouble(-708, 709);
        assertThat(LogMath.exp(x) / Math.exp(x)).isCloseTo(1, within(1e-10));
    }

    @Test
    void keptDensitiesChangeNoSumEvenWhenTheyRunOutOfRoom() {
        Random random = new Random(5);
        GaussianBank bank =
                RandomModels.state(random, "s", 2, 200).streams().get(0).bank();
        FrameBlocks frames = new FrameBlocks();
        RandomModels.frames(random, 400 * FrameBlocks.SIZE, 2).readInto(frames);
        float[] ones = new float[FrameBlocks.SIZE];
        Arrays.fill(ones, 1f);
        List<float[]> sums = Stream.of(new MixtureMath(), MixtureMath.keepingDensities())
                .map(math -> {
                    float[] own = new float[bank.momentsLength()];
                    FrameWeights weights = new FrameWeights();
                    for (int block = 0; block < frames.blockCount(); block++) {
                        math.logLikelihoods(bank, frames, block, new float[FrameBlocks.SIZE], 0);
                    }
                    for (int block = frames.blockCount() - 1; block >= 0; block--) {
                        weights.set(block, 0, FrameBlocks.SIZE, ones, 0);
                        math.addMoments(bank, frames, weights, own, 0);
                    }
                    return own;
                })
                .toList();
        assertThat(sums.get(1)).isEqualTo(sums.get(0));
    }

    private static MixtureMath mathOf(boolean vector) {
        return new MixtureMath(vector ? new VectorKernel() : new PlainKernel(), null);
    }

    @Property(tries = 50, seed = "11")
    void bothKernelsGiveTheSameBits(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 9) int count,
            @ForAll @IntRange(min = 1, max = 45) int width) {
        Assume.that(VectorModule.hasFusedMultiplyAdd());
        List<List<Object>> results = Stream.of(new VectorKernel(), new PlainKernel())
                .map(kernel -> {
                    Random random = new Random(seed);
                    IntFunction<float[]> draw = length -> {
                        float[] values = new float[length];
                        IntStream.range(0, length).forEach(i -> values[i] = 0.1f + 3 * random.nextFloat());
                        return values;
                    };
                    GaussianBank bank = new GaussianBank(
                            draw.apply(count),
                            Stream.generate(() -> draw.apply(width))
                                    .limit(count)
                                    .toList(),
                            Stream.generate(() -> draw.apply(width))
                                    .limit(count)
                                    .toList());
                    FrameBlocks frames = new FrameBlocks();
                    frames.load(FloatBuffer.wrap(draw.apply(FrameBlocks.SIZE * width)), FrameBlocks.SIZE, width);
                    MixtureMath math = new MixtureMath(kernel, null);
                    float[] scores = new float[2 * FrameBlocks.SIZE];
                    math.logLikelihoods(bank, frames, 0, scores, 0);
                    math.tiedLogLikelihoods(bank, draw.apply(count), frames, 0, scores, FrameBlocks.SIZE);
                    int[] scaled = new int[FrameBlocks.SIZE];
                    math.scale(scores, scaled, 0);
                    FrameWeights weights = new FrameWeights();
                    weights.set(0, 0, FrameBlocks.SIZE, draw.apply(FrameBlocks.SIZE), 0);
                    float[] sums = new float[bank.momentsLength()];
                    math.addMoments(bank, frames, weights, sums, 0);
                    double[] moments = new double[count * (1 + 2 * width)];
                    bank.unpackMoments(sums, 0, moments);
                    return List.<Object>of(Arrays.toString(scores), Arrays.toString(scaled), Arrays.toString(moments));
                })
                .toList();
        assertThat(results.get(0)).isEqualTo(results.get(1));
    }

    @Test
    void aScaledLikelihoodIsExactToSixDigitsOverItsWholeRange() {
        for (Kernel kernel : List.of(new VectorKernel(), new PlainKernel())) {
            float[] logs = new float[FrameBlocks.SIZE];
            IntStream.range(0, logs.length).forEach(f -> logs[f] = -839.9f + 30.5f * f);
            int[] scaled = new int[logs.length];
            kernel.scale(logs, scaled, 0);
            IntStream.range(0, logs.length)
                    .forEach(f -> assertThat(
                                    Math.log(ScaledLikelihood.unpack(scaled[f])) - ScaledLikelihood.SHIFT * Math.log(2))
                            .isCloseTo(logs[f], within(1e-6)));
        }
    }
}
