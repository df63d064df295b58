package org.phonarbor.adapt;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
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
        return IntStream.range(0, field.table().size())
                .mapToObj(g -> Arrays.stream(field.sums().deviations()[g])
                        .map(sum -> occupancyOf(g) == 0 ? 0 : sum / (occupancyOf(g) + tau))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Equations 6.2 to 6.4 of the IPA toolkit's manual. Its equation 6.1 has the sign of the shift reversed. */
    private double[][] vfs() {
        double[][] mlShifts = mapShifts(0);
        double[][] shifts = new double[mlShifts.length][];
        for (int[] stream : field.table().byStream()) {
            int dimension = mlShifts[stream[0]].length;
            forNeighbours(
                    stream,
                    true,
                    (g, neighbours) -> shifts[g] = weightedMean(
                            dimension,
                            mlShifts,
                            neighbours,
                            near -> occupancyOf(near.gaussian())
                                    * Math.exp(-near.distance() / (dimension * options.lambda())),
                            options.tau()));
        }
        return shifts;
    }

    private double[][] mapVfs(boolean controlled) {
        double[][] unsmoothed = mapShifts(options.tau());
        double[][] shifts = new double[unsmoothed.length][];
        for (int[] stream : field.table().byStream()) {
            double smoothing = Double.isNaN(options.smoothing())
                    ? field.defaultSmoothing(stream, workers, progress)
                            * (options.smoothingScale() / AdaptationOptions.USUAL_SCALE)
                    : options.smoothing();
            forNeighbours(stream, false, (g, neighbours) -> {
                double width = Math.max(
                        Double.MIN_NORMAL,
                        smoothing * options.control().share(controlled ? occupancyOf(g) : 0, options.alpha()));
                // The smallest distance is subtracted, or every weight of a remote Gaussian would underflow.
                shifts[g] = weightedMean(
                        unsmoothed[g].length,
                        unsmoothed,
                        neighbours,
                        near -> Math.exp((neighbours.get(0).distance() - near.distance()) / width),
                        0);
            });
        }
        return shifts;
    }

    private double occupancyOf(int gaussian) {
        double occupancy = field.sums().occupancy()[gaussian];
        return occupancy < MIN_OCCUPANCY ? 0 : occupancy;
    }

    /** Calls {@code action} with each wanted Gaussian of a stream and its nearest neighbours that have data. */
    private void forNeighbours(
            int[] stream, boolean standardised, BiConsumer<Integer, List<Neighbours.Neighbour>> action) {
        int[] queries = Arrays.stream(stream).filter(wanted).toArray();
        List<List<Neighbours.Neighbour>> nearest = new Neighbours(
                        field.table(),
                        Arrays.stream(stream).filter(g -> occupancyOf(g) > 0).toArray(),
                        standardised)
                .nearestTo(queries, options.neighbours(), workers, progress);
        IntStream.range(0, queries.length).forEach(i -> action.accept(queries[i], nearest.get(i)));
    }

    private static double[] weightedMean(
            int dimension,
            double[][] shifts,
            List<Neighbours.Neighbour> neighbours,
            ToDoubleFunction<Neighbours.Neighbour> weightOf,
            double prior) {
        double[] sum = new double[dimension];
        double total = prior;
        for (Neighbours.Neighbour near : neighbours) {
            double weight = weightOf.applyAsDouble(near);
            total += weight;
            Arrays.setAll(sum, d -> sum[d] + weight * shifts[near.gaussian()][d]);
        }
        for (int d = 0; d < dimension && total > 0; d++) {
            sum[d] /= total;
        }
        return sum;
    }
}
