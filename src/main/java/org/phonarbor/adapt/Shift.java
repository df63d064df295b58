package org.phonarbor.adapt;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;

/**
 * How one Gaussian's mean moved, in the first two values of a frame.
 *
 * @param frames how much of the speech it emitted under the old model
 * @param likeliest the mean of those frames; the old mean if it had no data
 */
public record Shift(double frames, Point before, Point likeliest, Point after) {
    /** The first two values of a mean. */
    public record Point(double x, double y) {}

    /** One for each Gaussian of the first stream. */
    public static List<Shift> between(
            AcousticModel model, AcousticModel adapted, List<Spoken> speech, Workers workers, Progress progress) {
        GaussianTable table = new GaussianTable(model);
        Evidence.Sums sums = Evidence.gather(AdaptedModel.unchanged(model), speech, workers, progress)
                .sumsAbout(table);
        GaussianTable moved = new GaussianTable(adapted);
        return Arrays.stream(table.byStream().get(0))
                .mapToObj(g -> {
                    double frames = sums.frames()[g] < MeanShifts.LEAST_FRAMES ? 0 : sums.frames()[g];
                    int last = table.get(g).dimension() - 1;
                    return new Shift(
                            frames,
                            pointOf(table.get(g)::mean, last),
                            pointOf(
                                    d -> table.get(g).mean(d) + (frames == 0 ? 0 : sums.deviations()[g][d] / frames),
                                    last),
                            pointOf(moved.get(g)::mean, last));
                })
                .toList();
    }

    private static Point pointOf(IntToDoubleFunction values, int last) {
        return new Point(values.applyAsDouble(0), values.applyAsDouble(Math.min(1, last)));
    }
}
