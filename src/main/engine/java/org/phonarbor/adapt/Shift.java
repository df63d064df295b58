package org.phonarbor.adapt;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;

/**
 * How adaptation moved one Gaussian's mean, in the first two dimensions, for display.
 *
 * @param frames its occupancy under the old model
 * @param likeliest the maximum-likelihood mean; the old mean if it had no data
 */
public record Shift(double frames, Point before, Point likeliest, Point after) {
    /** The first two values of a mean. */
    public record Point(double x, double y) {}

    /** The shift from a model to its adapted form, for each Gaussian of the first stream. */
    public static List<Shift> between(
            AcousticModel model, AcousticModel adapted, List<Spoken> speech, Workers workers, Progress progress) {
        GaussianTable table = new GaussianTable(model);
        AdaptationStatistics.Sums sums = AdaptationStatistics.gather(
                        AdaptedModel.unchanged(model), speech, workers, progress)
                .sumsAbout(table);
        GaussianTable moved = new GaussianTable(adapted);
        return Arrays.stream(table.byStream().get(0))
                .mapToObj(g -> of(table.get(g), sums, g, moved.get(g)::mean))
                .toList();
    }

    static Shift of(Gaussian old, AdaptationStatistics.Sums sums, int index, IntToDoubleFunction newMean) {
        double frames = sums.occupancy()[index] < MeanShifts.MIN_OCCUPANCY ? 0 : sums.occupancy()[index];
        int last = old.dimension() - 1;
        return new Shift(
                frames,
                pointOf(old::mean, last),
                pointOf(d -> old.mean(d) + (frames == 0 ? 0 : sums.deviations()[index][d] / frames), last),
                pointOf(newMean, last));
    }

    private static Point pointOf(IntToDoubleFunction values, int last) {
        return new Point(values.applyAsDouble(0), values.applyAsDouble(Math.min(1, last)));
    }
}
