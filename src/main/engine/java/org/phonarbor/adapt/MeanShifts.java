package org.phonarbor.adapt;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.phonarbor.adapt.Neighbours.Neighbour;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;

/**
 * The shift of every mean under MAP and the three kinds of vector field smoothing (VFS). With n_g a Gaussian's
 * occupancy and s_g = sum_t gamma_t(g) (o_t - mean_g) its first-order statistics:
 *
 * <pre>
 * MAP      shift_g = s_g / (n_g + tau)
 * VFS      shift_g = sum_k w_k (s_k / n_k) / (tau + sum_k w_k),    w_k = n_k exp(-d_k / lambda)
 * MAP-VFS  shift_g = sum_k w_k (s_k / (n_k + tau)) / sum_k w_k,    w_k = exp(-e_k / f)
 * </pre>
 *
 * Here k runs over the nearest Gaussians that have data, which may include g, so smoothing also moves Gaussians without
 * data. e_k is the squared Euclidean distance between the two means, and d_k the squared distance in k's standard
 * deviations, averaged over the dimensions. The controlled method narrows f as n_g grows, by a {@link Control}.
 *
 * <p>MAP follows Gauvain and Lee (1994), "Maximum a posteriori estimation for multivariate Gaussian mixture
 * observations of Markov chains"; VFS the IPA toolkit's manual, chapter 6; and MAP-VFS Monden and Tonomura (1995),
 * "Proposition and evaluation of parameter smoothing control on MAP-VFS speaker adaptation".
 *
 * @param wanted the Gaussians to smooth; the others get no shift
 */
record MeanShifts(
        ShiftField field, IntPredicate wanted, AdaptationOptions options, Workers workers, Progress progress) {
    /** A Gaussian with a lower occupancy counts as having no data, and is not used as a neighbour. */
    static final double MIN_OCCUPANCY = 0.002;

    double[][] by(Method method) {
        return switch (method) {
            case MAP -> mapShifts(options.tau());
            case VFS -> vfs();
            case MAP_VFS, CONTROLLED -> mapVfs(method == Method.CONTROLLED);
            default -> throw new IllegalArgumentException(method + " shifts no mean by itself");
        };
    }

    /** The MAP shifts, for a prior that weighs {@code tau} frames. With 0 they are the maximum-likelihood shifts. */
    double[][] mapShifts(double tau) {
        double[][] shifts = field.table().newVectors();
        for (int g = 0; g < shifts.length; g++) {
            double[] sums = field.sums().deviations()[g];
            double n = occupancyOf(g);
            Arrays.setAll(shifts[g], d -> n == 0 ? 0 : sums[d] / (n + tau));
        }
        return shifts;
    }

    /** Equations 6.2 to 6.4 of the IPA toolkit's manual. Its equation 6.1 has the sign of the shift reversed. */
    private double[][] vfs() {
        double[][] mlShifts = mapShifts(0);
        double[][] shifts = field.table().newVectors();
        for (int[] stream : field.table().byStream()) {
            double width = shifts[stream[0]].length * options.lambda();
            ToDoubleFunction<Neighbour> weight =
                    near -> occupancyOf(near.gaussian()) * Math.exp(-near.distance() / width);
            forNeighbours(stream, true, (g, nearest) -> average(mlShifts, nearest, weight, options.tau(), shifts[g]));
        }
        return shifts;
    }

    private double[][] mapVfs(boolean controlled) {
        double[][] unsmoothed = mapShifts(options.tau());
        double[][] shifts = field.table().newVectors();
        double scale = options.smoothingScale() / AdaptationOptions.USUAL_SCALE;
        for (int[] stream : field.table().byStream()) {
            double smoothing = Double.isNaN(options.smoothing())
                    ? field.defaultSmoothing(stream, workers, progress) * scale
                    : options.smoothing();
            forNeighbours(stream, false, (g, nearest) -> {
                double share = options.control().share(controlled ? occupancyOf(g) : 0, options.alpha());
                double width = Math.max(Double.MIN_NORMAL, smoothing * share);
                // The smallest distance is subtracted, or every weight of a remote Gaussian would underflow.
                ToDoubleFunction<Neighbour> weight =
                        near -> Math.exp((nearest.get(0).distance() - near.distance()) / width);
                average(unsmoothed, nearest, weight, 0, shifts[g]);
            });
        }
        return shifts;
    }

    private double occupancyOf(int gaussian) {
        double occupancy = field.sums().occupancy()[gaussian];
        return occupancy < MIN_OCCUPANCY ? 0 : occupancy;
    }

    /** Calls {@code action} with each wanted Gaussian of a stream and its nearest neighbours that have data. */
    private void forNeighbours(int[] stream, boolean standardised, BiConsumer<Integer, List<Neighbour>> action) {
        int[] queries = Arrays.stream(stream).filter(wanted).toArray();
        int[] withData = Arrays.stream(stream).filter(g -> occupancyOf(g) > 0).toArray();
        Neighbours search = new Neighbours(field.table(), withData, standardised);
        List<List<Neighbour>> nearest = search.nearestTo(queries, options.neighbours(), workers, progress);
        IntStream.range(0, queries.length).forEach(i -> action.accept(queries[i], nearest.get(i)));
    }

    /** Writes the weighted mean of the neighbours' shifts to a vector of zeros. The prior is a weight on no shift. */
    private static void average(
            double[][] shifts,
            List<Neighbour> neighbours,
            ToDoubleFunction<Neighbour> weightOf,
            double prior,
            double[] mean) {
        double total = prior;
        for (Neighbour near : neighbours) {
            double weight = weightOf.applyAsDouble(near);
            total += weight;
            TransformBlock.add(mean, weight, shifts[near.gaussian()]);
        }
        for (int d = 0; d < mean.length && total > 0; d++) {
            mean[d] /= total;
        }
    }
}
