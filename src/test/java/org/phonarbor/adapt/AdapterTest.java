package org.phonarbor.adapt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.FeatureTransform;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.testing.ModelAssertions;
import org.phonarbor.testing.RandomModels;

/** Each method, on frames that are drawn from the model and then changed in a known way. */
class AdapterTest {
    private static final int DIMENSION = 4;
    private static final Analysis ANALYSIS = AnalysisSettings.analysisOf(
            Preset.STANDARD.settings().with(Keys.FEATURE_SPEC, "mfcc").with(Keys.CEPSTRA, DIMENSION));
    private static final double[] SHIFT = {0.5, -1, 0.25, 2};

    private final Random random = new Random(1);
    private final AcousticModel model = RandomModels.model(random, DIMENSION);
    private final GaussianTable table = new GaussianTable(model);

    @ParameterizedTest
    @EnumSource(names = {"VFS", "MAP_VFS", "CONTROLLED", "MLLR"})
    void aConstantShiftReachesGaussiansWithNoData(Method method) {
        AdaptationStatistics statistics = drawn(
                g -> g % 3 == 0 ? 0 : 20_000,
                values -> IntStream.range(0, DIMENSION)
                        .mapToDouble(d -> values[d] + SHIFT[d])
                        .toArray());
        GaussianTable adapted = new GaussianTable(
                estimate(method, Control.HYPERBOLIC, statistics).model());
        assertThat(largest((g, d) -> adapted.get(g).mean(d) - table.get(g).mean(d) - SHIFT[d]))
                .isLessThan(0.06);
    }

    @Test
    void mapShrinksTheShiftByItsFormula() {
        AdaptationStatistics statistics = statisticsOf(Collections.nCopies(
                15,
                frameOf(
                        0,
                        IntStream.range(0, DIMENSION)
                                .mapToDouble(d -> table.get(0).mean(d) + SHIFT[d])
                                .toArray())));
        GaussianTable adapted = new GaussianTable(
                estimate(Method.MAP, Control.HYPERBOLIC, statistics).model());
        assertThat(largest((g, d) ->
                        adapted.get(g).mean(d) - table.get(g).mean(d) - (g == 0 ? SHIFT[d] * 15 / (15 + 5) : 0)))
                .isLessThan(1e-5);
    }

    @ParameterizedTest
    @EnumSource
    void controlledSmoothingTendsToMapAsDataGrow(Control control) {
        AdaptationStatistics much = drawn(
                g -> 3000, values -> Arrays.stream(values).map(value -> -value).toArray());
        assertThat(distanceToMap(Method.CONTROLLED, control, much)).isLessThan(1e-3);
        assertThat(distanceToMap(Method.MAP_VFS, control, much)).isGreaterThan(0.5);
    }

    @ParameterizedTest
    @EnumSource
    void noDataChangesNothing(Method method) {
        Adapter adapter = adapterOf(method, Control.HYPERBOLIC, WarpOptions.of(ANALYSIS));
        AdaptedModel adapted = method == Method.VTLN_SEARCH
                ? adapter.adapt(model, List.of(), Progress.NONE)
                : adapter.estimate(method, table, statisticsOf(List.of()), true, Progress.NONE);
        ModelAssertions.assertClose(adapted.standalone(), model, 1e-5);
        assertThat(adapted.analysis().orElse(ANALYSIS)).isEqualTo(ANALYSIS);
    }

    @ParameterizedTest
    @CsvSource({"VTLN, 0.87", "VTLN, 1.15", "VTLN_ALLPASS, 1.15"})
    void aKnownWarpIsFoundAndPausesStay(Method method, double factor) {
        WarpOptions options = new WarpOptions(ANALYSIS, 0, true, Double.NaN);
        SimpleMatrix matrix = options.warpOf(method).at(factor).matrix();
        BitSet pauses = table.ofPauses();
        AdaptationStatistics statistics = drawn(
                g -> 5000,
                values -> matrix.mult(new SimpleMatrix(values)).getDDRM().getData());
        AdaptedModel adapted =
                adapterOf(method, Control.HYPERBOLIC, options).estimate(method, table, statistics, true, Progress.NONE);
        assertThat(adapted.warp().orElseThrow().factor()).isCloseTo(factor, within(0.005));
        GaussianTable moved = new GaussianTable(adapted.model());
        assertThat(pauses.cardinality()).isPositive();
        assertThat(largest((g, d) -> moved.get(g).variance(d)
                                / (pauses.get(g)
                                        ? table.get(g).variance(d)
                                        : IntStream.range(0, DIMENSION)
                                                        .mapToDouble(j -> Math.pow(matrix.get(d, j), 2)
                                                                * table.get(g).variance(j))
                                                        .sum()
                                                + Math.max(
                                                                0,
                                                                1
                                                                        - Math.pow(
                                                                                matrix.getRow(d)
                                                                                        .normF(),
                                                                                2))
                                                        * table.get(g).variance(d))
                        - 1))
                .isLessThan(0.03);
        assertThat(largest((g, d) ->
                        pauses.get(g) ? moved.get(g).mean(d) - table.get(g).mean(d) : 0))
                .isZero();
    }

    @ParameterizedTest
    @EnumSource(names = {"VFS", "MAP", "MAP_VFS", "CONTROLLED"})
    void aPreviewIsWhatAdaptationGives(Method method) {
        AdaptationStatistics statistics = drawn(g -> g % 3, values -> values);
        GaussianTable adapted =
                new GaussianTable(estimate(method, Control.LINEAR, statistics).model());
        List<Shift> preview = estimate(Method.MAP, Control.HYPERBOLIC, statistics)
                .field()
                .orElseThrow()
                .preview(
                        method,
                        adapterOf(method, Control.LINEAR, WarpOptions.of(ANALYSIS))
                                .options(),
                        (table.size() + 1) / 2,
                        new Workers(1),
                        Progress.NONE);
        assertThat(preview).hasSize((table.size() + 1) / 2);
        IntStream.range(0, preview.size())
                .forEach(i -> assertThat(preview.get(i).after().y())
                        .isCloseTo(adapted.get(2 * i).mean(1), within(1e-5)));
    }

    @Test
    void constrainedMllrUndoesAnAffineMap() {
        UnaryOperator<double[]> map = x ->
                new double[] {1.2 * x[0] + 0.3 * x[1] + 1, 0.8 * x[1] - 0.2 * x[3], x[2] + 0.1 * x[0] - 2, 0.7 * x[3]};
        AdaptedModel adapted = estimate(Method.CMLLR, Control.HYPERBOLIC, drawn(g -> 10_000, map));
        double[] mapped = map.apply(SHIFT);
        Features back = adapted.map(new Features(
                new float[] {(float) mapped[0], (float) mapped[1], (float) mapped[2], (float) mapped[3]}, DIMENSION));
        assertThat(largest((g, d) -> back.get(0, d) - SHIFT[d])).isLessThan(0.03);
        GaussianTable standalone = new GaussianTable(adapted.standalone());
        assertThat(largest((g, d) -> standalone.get(g).mean(d)
                        - map.apply(IntStream.range(0, DIMENSION)
                                .mapToDouble(table.get(g)::mean)
                                .toArray())[d]))
                .isLessThan(0.05);
    }

    @Test
    void aFoldedTransformKeepsToTheVarianceFloor() {
        // Stretching the first value a hundredfold divides its variances by 10,000.
        GaussianTable folded = new GaussianTable(
                ConstrainedMllr.foldInto(model, new FeatureTransform(SimpleMatrix.diag(100, 1, 1, 1, 1))));

        assertThat(largest((g, d) -> folded.get(g).variance(d)
                        - (d == 0 ? model.floorOf(0) : table.get(g).variance(d))))
                .isZero();
    }

    @Test
    void neighboursAreThoseOfAFullSearch() {
        GaussianTable many = new GaussianTable(model.withParameters(
                Stream.concat(model.states().stream(), Stream.of(RandomModels.state(random, "large", DIMENSION, 1200)))
                        .toList(),
                model.matrices()));
        int[] all = IntStream.range(0, many.size()).toArray();
        List<List<Neighbours.Neighbour>> found =
                new Neighbours(many, all, false).nearestTo(all, 6, new Workers(2), Progress.NONE);
        for (int g = 0; g < all.length; g += 37) {
            Gaussian query = many.get(g);
            assertThat(found.get(g))
                    .map(Neighbours.Neighbour::gaussian)
                    .isEqualTo(Arrays.stream(all)
                            .boxed()
                            .sorted(Comparator.comparingDouble(other -> IntStream.range(0, DIMENSION)
                                    .mapToDouble(d -> Math.pow(
                                            query.mean(d) - many.get(other).mean(d), 2))
                                    .sum()))
                            .limit(6)
                            .toList());
        }
    }

    private double distanceToMap(Method method, Control control, AdaptationStatistics statistics) {
        GaussianTable map =
                new GaussianTable(estimate(Method.MAP, control, statistics).model());
        GaussianTable other =
                new GaussianTable(estimate(method, control, statistics).model());
        return largest((g, d) -> map.get(g).mean(d) - other.get(g).mean(d));
    }

    private AdaptedModel estimate(Method method, Control control, AdaptationStatistics statistics) {
        return adapterOf(method, control, WarpOptions.of(ANALYSIS))
                .estimate(method, table, statistics, true, Progress.NONE);
    }

    private static Adapter adapterOf(Method method, Control control, WarpOptions warping) {
        return new Adapter(
                List.of(method),
                new AdaptationOptions(5, 5, 6, 30, control, control.usualAlpha(), 1, AdaptationOptions.USUAL_SCALE),
                warping,
                new Workers(1));
    }

    private AdaptationStatistics drawn(IntUnaryOperator frames, UnaryOperator<double[]> change) {
        List<AdaptationStatistics.Frame> drawn = new ArrayList<>();
        for (int g = 0; g < table.size(); g++) {
            Gaussian source = table.get(g);
            for (int n = 0; n < frames.applyAsInt(g); n++) {
                drawn.add(frameOf(
                        g,
                        change.apply(IntStream.range(0, DIMENSION)
                                .mapToDouble(
                                        d -> source.mean(d) + random.nextGaussian() * Math.sqrt(source.variance(d)))
                                .toArray())));
            }
        }
        return statisticsOf(drawn);
    }

    private static AdaptationStatistics statisticsOf(List<AdaptationStatistics.Frame> frames) {
        return new AdaptationStatistics(frames::forEach);
    }

    private AdaptationStatistics.Frame frameOf(int gaussian, double[] values) {
        return new AdaptationStatistics.Frame(table.sliceOf(gaussian), values, new int[] {gaussian}, new double[] {1});
    }

    private double largest(ToDoubleBiFunction<Integer, Integer> difference) {
        return IntStream.range(0, table.size() * DIMENSION)
                .mapToDouble(i -> Math.abs(difference.applyAsDouble(i / DIMENSION, i % DIMENSION)))
                .max()
                .orElseThrow();
    }
}
