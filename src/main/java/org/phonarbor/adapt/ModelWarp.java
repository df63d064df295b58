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
 * VTLN on the model: finds the factor that maximises the EM objective (Rokui and others, equation 32), and maps the
 * Gaussians by it. Their equations 36 and 38 do not reduce to a number, so the factor is searched for. Pauses have no
 * vocal tract: they neither count nor move.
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

    AdaptedModel estimate(Evidence.Sums sums, Workers workers, Progress progress) {
        int[] heard = IntStream.range(0, table.size())
                .filter(g -> sums.frames()[g] > 0 && !pauses.get(g))
                .toArray();
        double frames = Arrays.stream(heard).mapToDouble(g -> sums.frames()[g]).sum()
                / table.model().slices().size();
        double[] factors = WarpEstimate.grid(STEP_PERCENT);
        double[] gains =
                workers
                        .map(Arrays.stream(factors).boxed().toList(), factor -> gainOf(factor, heard, sums), progress)
                        .stream()
                        .mapToDouble(gain -> gain / Math.max(1, frames))
                        .toArray();
        WarpEstimate estimate = WarpEstimate.of(method, factors, gains, options.factor());
        FrequencyWarp.Affine map = warp.at(estimate.factor());
        return AdaptedModel.unchanged(table.with(g -> pauses.get(g) ? table.get(g) : moved(g, map)))
                .with(estimate);
    }

    /** A mean that moves by s gains (s · sum of deviations - n s² / 2) / variance in each dimension. */
    private double gainOf(double factor, int[] heard, Evidence.Sums sums) {
        FrequencyWarp.Affine map = warp.at(factor);
        double gain = 0;
        for (int g : heard) {
            Gaussian old = table.get(g);
            for (int d = 0; d < old.dimension(); d++) {
                double shift = meanOf(g, d, map) - old.mean(d);
                gain += shift * (sums.deviations()[g][d] - sums.frames()[g] * shift / 2) / old.variance(d);
            }
        }
        return gain;
    }

    private Gaussian moved(int g, FrequencyWarp.Affine map) {
        float[] mean = table.get(g).means();
        float[] variance = table.get(g).variances();
        List<Integer> places = table.sliceOf(g).indices();
        for (int d = 0; d < mean.length; d++) {
            mean[d] = (float) meanOf(g, d, map);
            if (options.variances()) {
                double sum = 0;
                for (int j = 0; j < mean.length; j++) {
                    sum += Math.pow(map.matrix().get(places.get(d), places.get(j)), 2)
                            * table.get(g).variance(j);
                }
                variance[d] = Math.max((float) sum, table.model().floorOf(places.get(d)));
            }
        }
        return new Gaussian(mean, variance);
    }

    private double meanOf(int g, int d, FrequencyWarp.Affine map) {
        List<Integer> places = table.sliceOf(g).indices();
        Gaussian old = table.get(g);
        DMatrixRMaj matrix = map.matrix().getDDRM();
        int row = places.get(d);
        double sum = map.offset().get(row);
        for (int j = 0; j < old.dimension(); j++) {
            sum += matrix.unsafe_get(row, places.get(j)) * old.mean(j);
        }
        return sum;
    }
}
