package org.phonarbor.correlation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Emissions;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.Slice;
import org.phonarbor.hmm.State;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.testing.RandomModels;
import org.phonarbor.train.BaumWelch;
import org.phonarbor.train.CodebookStart;
import org.phonarbor.train.Example;
import org.phonarbor.train.FlatStart;
import org.phonarbor.train.MixtureSplitting;
import org.phonarbor.train.Pruning;
import org.phonarbor.train.Reestimation;
import org.phonarbor.train.Statistics;

/** Two phones whose frames follow known first-order processes, under each kind of model. */
class FrameCorrelationTest {
    private static final Map<String, Double> MEANS = Map.of("a", 0.0, "b", 1.5);
    private static final Map<String, Double> SLOPES = Map.of("a", 0.8, "b", -0.5);
    private static final int CODES = 16;

    private final Random random = new Random(1);
    private final List<Segmented> speech = IntStream.range(0, 200)
            .mapToObj(i -> drawn(i % 4 == 0 ? "b" : "a", 300))
            .toList();

    private enum Kind {
        DISCRETE,
        SEMI_CONTINUOUS,
        CONTINUOUS
    }

    @Test
    void theConditionalGaussianRecoversTheProcess() {
        AcousticModel model = modelOf(Kind.CONTINUOUS);
        PairTables tables = new PairTables(sumsOf(model), options(false));
        MEANS.forEach((phone, mean) -> {
            Conditional found = tables.conditional(phone, model).orElseThrow();
            double slope = SLOPES.get(phone);
            assertThat(found.mean(0, mean)).isCloseTo(mean, within(0.02));
            assertThat(found.mean(0, mean + 1) - mean).isCloseTo(slope, within(0.02));
            assertThat(found.variance[0]).isCloseTo(1 - slope * slope, within(0.02));
            assertThat(found.correlation(0)).isCloseTo(slope, within(0.02));
        });
        // Pooled, the rare phone counts as much as the common one: the covariance is (0.8 - 0.5) / 2 + 0.75².
        assertThat(tables.conditional(PairTables.POOLED, model).orElseThrow().correlation(0))
                .isCloseTo((0.15 + 0.5625) / 1.5625, within(0.02));
    }

    @ParameterizedTest
    @EnumSource
    void eachConstrainedModelBeatsItsBaseOnNewFrames(Kind kind) {
        AcousticModel base = modelOf(kind);
        AcousticModel constrained = base.withConstraint(new FrameCorrelation(sumsOf(base), options(false)));
        List<Segmented> unseen = IntStream.range(0, 1000)
                .mapToObj(i -> drawn(i % 2 == 0 ? "a" : "b", 6))
                .toList();
        ToDoubleFunction<AcousticModel> likelihood = model -> unseen.stream()
                        .mapToDouble(each -> totalOf(model, each.phones().get(0), each.features()))
                        .sum()
                / 6000;
        ToDoubleFunction<AcousticModel> errors = model -> unseen.stream()
                .filter(each -> (totalOf(model, "a", each.features()) > totalOf(model, "b", each.features()))
                        != each.phones().get(0).equals("a"))
                .count();
        assertThat(likelihood.applyAsDouble(constrained)).isGreaterThan(likelihood.applyAsDouble(base) + 0.05);
        assertThat(errors.applyAsDouble(constrained)).isLessThan(errors.applyAsDouble(base));
    }

    @ParameterizedTest
    @CsvSource({
        "DISCRETE, true",
        "DISCRETE, false",
        "SEMI_CONTINUOUS, true",
        "SEMI_CONTINUOUS, false",
        "CONTINUOUS, true",
        "CONTINUOUS, false"
    })
    void whateverTheFrameBeforeTheDistributionSumsToOne(Kind kind, boolean pooled) {
        AcousticModel base = modelOf(kind);
        AcousticModel model = base.withConstraint(new FrameCorrelation(sumsOf(base), options(pooled)));
        double step = 0.004;
        double[] later = kind == Kind.DISCRETE
                ? base.codebooks().get(0).gaussians().stream()
                        .mapToDouble(code -> code.mean(0))
                        .toArray()
                : IntStream.range(-2500, 2500).mapToDouble(i -> i * step).toArray();
        for (float earlier : new float[] {-4, -0.3f, 2}) {
            float[] values = new float[2 * later.length];
            for (int t = 0; t < values.length; t++) {
                values[t] = t % 2 == 0 ? earlier : (float) later[t / 2];
            }
            for (String phone : MEANS.keySet()) {
                double[] scores = scoresOf(model, phone, new Features(values, 1));
                assertThat(IntStream.range(0, later.length)
                                        .mapToDouble(i -> Math.exp(scores[2 * i + 1]))
                                        .sum()
                                * (kind == Kind.DISCRETE ? 1 : step))
                        .isCloseTo(1, within(1e-4));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"DISCRETE", "SEMI_CONTINUOUS"})
    void aUniformBigramGivesTheBaseModelsScores(Kind kind) {
        PairSums uniform = new PairSums();
        for (int earlier = 0; earlier < CODES; earlier++) {
            uniform.of("a").addPairs(7 * CODES);
            Arrays.fill(uniform.of("a").row(PairCounter.rowOf(0, earlier), CODES), 7);
        }
        AcousticModel base = modelOf(kind);
        Features frames = speech.get(1).features();
        assertThat(scoresOf(base.withConstraint(new FrameCorrelation(uniform, options(false))), "a", frames))
                .containsExactly(scoresOf(base, "a", frames), within(1e-5));
    }

    @Test
    void theContinuousScoreIsThatOfTheProductMixture() {
        AcousticModel base = RandomModels.model(random, 4);
        Features frames = RandomModels.frames(random, 70, 4);
        PairSums sums = new PairSums();
        CorrelationOptions options = new CorrelationOptions(1, 2, true, 1, 0, 3);
        new PairCounter(base, options).add(new Segmented(frames, Collections.nCopies(70, "a")), sums);
        Conditional conditional = new PairTables(sums, options)
                .conditional(PairTables.POOLED, base)
                .orElseThrow();
        State state = base.stateOf(base.hmms().get("b"), 0);
        double[] scores = scoresOf(base.withConstraint(new FrameCorrelation(sums, options)), "b", frames);
        assertThat(scores[0]).isCloseTo(RandomModels.logDensity(state, frames, 0), within(1e-4));
        IntStream.range(1, 70)
                .forEach(t -> assertThat(scores[t])
                        .isCloseTo(
                                RandomModels.logDensity(
                                        new State(
                                                "",
                                                conditional.constrain(
                                                        state.streams().get(0), d -> frames.get(t - 1, d))),
                                        frames,
                                        t),
                                within(1e-3)));
    }

    @ParameterizedTest
    @EnumSource
    void anUtteranceIsScoredByTheStatisticsOfTheOthers(Kind kind) {
        AcousticModel base = modelOf(kind);
        List<Segmented> few = speech.subList(0, 4);
        Features scored = few.get(3).features();
        for (boolean pooled : List.of(false, true)) {
            Function<List<Segmented>, double[]> under = own -> scoresOf(
                    base.withConstraint(FrameCorrelation.leavingOneOut(base, own, options(pooled))), "a", scored);
            assertThat(under.apply(few)).containsExactly(under.apply(few.subList(0, 3)), within(1e-4));
            assertThat(under.apply(few.subList(3, 4))).containsExactly(scoresOf(base, "a", scored), within(1e-4));
        }
    }

    private Segmented drawn(String phone, int frames) {
        float[] values = new float[frames];
        double slope = SLOPES.get(phone);
        double deviation = random.nextGaussian();
        for (int t = 0; t < frames; t++) {
            values[t] = (float) (MEANS.get(phone) + deviation);
            deviation = slope * deviation + Math.sqrt(1 - slope * slope) * random.nextGaussian();
        }
        return new Segmented(new Features(values, 1), Collections.nCopies(frames, phone));
    }

    /** One state for each phone, trained on the speech. */
    private AcousticModel modelOf(Kind kind) {
        Workers workers = new Workers(1);
        AcousticModel model = trained(FlatStart.model(
                List.of("a", "b"), phone -> 1, new Gaussian(new float[1], new float[] {1}), 0.01, "USER"));
        return trained(
                kind == Kind.CONTINUOUS
                        ? MixtureSplitting.upTo(model, 2)
                        : CodebookStart.model(
                                model,
                                new float[] {3, 1},
                                CodebookStart.design(
                                        List.of(new CodebookStart.Plan(Slice.whole(1), CODES)),
                                        speech.stream().map(Segmented::features).toList(),
                                        workers,
                                        Progress.NONE),
                                kind == Kind.DISCRETE));
    }

    private AcousticModel trained(AcousticModel start) {
        List<Example> examples = speech.stream()
                .map(each -> new Example(
                        "",
                        each.features(),
                        List.of(start.hmms().get(each.phones().get(0)))))
                .toList();
        AcousticModel model = start;
        double before = Double.NEGATIVE_INFINITY;
        for (int iteration = 0; iteration < 3; iteration++) {
            Statistics statistics = new BaumWelch(Pruning.NONE, new Workers(1)).gather(model, examples, Progress.NONE);
            assertThat(statistics.likelihood().perFrame()).isGreaterThan(before - 1e-4);
            before = statistics.likelihood().perFrame();
            model = Reestimation.update(model, statistics, 1).model();
        }
        return model;
    }

    private PairSums sumsOf(AcousticModel model) {
        PairSums sums = new PairSums();
        PairCounter counter = new PairCounter(model, options(false));
        speech.forEach(each -> counter.add(each, sums));
        return sums;
    }

    private static CorrelationOptions options(boolean pooled) {
        return new CorrelationOptions(3, 1.5, pooled, 10, 0.1, 1);
    }

    private static double totalOf(AcousticModel model, String phone, Features features) {
        return Arrays.stream(scoresOf(model, phone, features)).sum();
    }

    private static double[] scoresOf(AcousticModel model, String phone, Features features) {
        FrameBlocks frames = new FrameBlocks();
        features.readInto(frames);
        Emissions emissions = new Emissions(model, frames);
        double[] scores = new double[features.frames()];
        for (int t = 0; t < scores.length; t++) {
            emissions.moveTo(t);
            scores[t] = emissions.of(model.hmms().get(phone).state(0), t);
        }
        return scores;
    }
}
