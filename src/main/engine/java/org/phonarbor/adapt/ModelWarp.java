package org.phonarbor.adapt;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.phonarbor.feature.FrequencyWarp;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;

/**
 * Vocal tract length normalisation of the model (Rokui, Nakai, Shimodaira and Sagayama). Each mean becomes B mean + q,
 * by the {@link FrequencyWarp} whose factor maximises the EM auxiliary function (their equation 32). If that moves a
 * mean by v, the function gains
 *
 * <pre>sum_g sum_d v_gd (s_gd - n_g v_gd / 2) / variance_gd</pre>
 *
 * where n_g is the occupancy and s_g the first-order statistics about the old mean. The paper's equations 36 and 38 do
 * not reduce to a number, so the factor is found on a grid. Pauses do not depend on the vocal tract: they are neither
 * counted nor warped.
 */
final class ModelWarp {
    private static final int STEP_PERCENT = 2;

    private final Method method;
    private final GaussianTable table;
    private final WarpOptions options;
    private final FrequencyWarp warp;
    private final BitSet pauses;

    ModelWarp(Method method, GaussianTable table, WarpOptions options) {
        this.method = method;
        this.table = table;
        this.options = options;
        warp = options.warpOf(method);
        pauses = table.ofPauses();
    }

    AdaptedModel estimate(AdaptationStatistics.Sums sums, Workers workers, Progress progress) {
        int[] observed = IntStream.range(0, table.size())
                .filter(g -> sums.occupancy()[g] > 0 && !pauses.get(g))
                .toArray();
        double frames =
                Arrays.stream(observed).mapToDouble(g -> sums.occupancy()[g]).sum()
                        / table.model().slices().size();
        double[] factors = WarpEstimate.grid(STEP_PERCENT);
        double[] gains = workers
                .map(Arrays.stream(factors).boxed().toList(), factor -> gainOf(factor, observed, sums), progress)
                .stream()
                .mapToDouble(gain -> gain / Math.max(1, frames))
                .toArray();
        WarpEstimate estimate = WarpEstimate.of(method, factors, gains, options.factor());
        FrequencyWarp.Affine transform = warp.at(estimate.factor());
        return AdaptedModel.unchanged(table.with(g -> pauses.get(g) ? table.get(g) : warped(g, transform)))
                .with(estimate);
    }

    /** What the auxiliary function gains when the means are warped by a factor. */
    private double gainOf(double factor, int[] observed, AdaptationStatistics.Sums sums) {
        FrequencyWarp.Affine transform = warp.at(factor);
        double gain = 0;
        for (int g : observed) {
            Gaussian old = table.get(g);
            for (int d = 0; d < old.dimension(); d++) {
                double shift = warpedMean(g, d, transform) - old.mean(d);
                gain += shift * (sums.deviations()[g][d] - sums.occupancy()[g] * shift / 2) / old.variance(d);
            }
        }
        return gain;
    }

    private Gaussian warped(int g, FrequencyWarp.Affine transform) {
        float[] mean = table.get(g).means();
        float[] variance = table.get(g).variances();
        List<Integer> places = table.sliceOf(g).indices();
        for (int d = 0; d < mean.length; d++) {
            mean[d] = (float) warpedMean(g, d, transform);
            if (options.variances()) {
                double sum = 0;
                double covered = 0;
                for (int j = 0; j < mean.length; j++) {
                    double share = Math.pow(transform.matrix().get(places.get(d), places.get(j)), 2);
                    sum += share * table.get(g).variance(j);
                    covered += share;
                }
                // A warp draws the last cepstra from those beyond them, which the model lacks. They are taken to vary
                // as this one does.
                sum += Math.max(0, 1 - covered) * table.get(g).variance(d);
                variance[d] = Math.max((float) sum, table.model().floorOf(places.get(d)));
            }
        }
        return new Gaussian(mean, variance);
    }

    private double warpedMean(int g, int d, FrequencyWarp.Affine transform) {
        List<Integer> places = table.sliceOf(g).indices();
        Gaussian old = table.get(g);
        DMatrixRMaj matrix = transform.matrix().getDDRM();
        int row = places.get(d);
        double sum = transform.offset().get(row);
        for (int j = 0; j < old.dimension(); j++) {
            sum += matrix.unsafe_get(row, places.get(j)) * old.mean(j);
        }
        return sum;
    }
}
