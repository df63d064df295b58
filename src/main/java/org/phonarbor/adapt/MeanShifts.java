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
 * The shift of every mean under MAP and the three kinds of smoothing.
 *
 * @param wanted the Gaussians to smooth; the others get no shift
 */
record MeanShifts(
        ShiftField field, IntPredicate wanted, AdaptationOptions options, Workers workers, Progress progress) {
    /** A Gaussian with less has no data, and is nobody's neighbour. */
    static final double LEAST_FRAMES = 0.002;

    double[][] by(Method method) {
        return switch (method) {
            case MAP -> shrunk(options.tau());
            case VFS -> vfs();
            case MAP_VFS, CONTROLLED -> mapVfs(method == Method.CONTROLLED);
            default -> throw new IllegalArgumentException(method + " shifts no mean by itself");
        };
    }

    /** The maximum-likelihood shifts, each shrunk as if the old mean had {@code tau} frames. */
    double[][] shrunk(double tau) {
        return IntStream.range(0, field.table().size())
                .mapToObj(g -> Arrays.stream(field.sums().deviations()[g])
                        .map(sum -> framesOf(g) == 0 ? 0 : sum / (framesOf(g) + tau))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Equations 6.2 to 6.4 of the IPA toolkit's manual. Its equation 6.1 has the sign of the shift reversed. */
    private double[][] vfs() {
        double[][] likeliest = shrunk(0);
        double[][] shifts = new double[likeliest.length][];
        for (int[] stream : field.table().byStream()) {
            int dimension = likeliest[stream[0]].length;
            forNeighbours(
                    stream,
                    true,
                    (g, around) -> shifts[g] = blend(
                            dimension,
                            likeliest,
                            around,
                            near -> framesOf(near.gaussian())
                                    * Math.exp(-near.distance() / (dimension * options.lambda())),
                            options.tau()));
        }
        return shifts;
    }

    private double[][] mapVfs(boolean controlled) {
        double[][] own = shrunk(options.tau());
        double[][] shifts = new double[own.length][];
        for (int[] stream : field.table().byStream()) {
            double smoothing = Double.isNaN(options.smoothing())
                    ? field.usualSmoothing(stream, workers, progress)
                    : options.smoothing();
            forNeighbours(stream, false, (g, around) -> {
                double reach = Math.max(
                        Double.MIN_NORMAL,
                        smoothing * options.control().share(controlled ? framesOf(g) : 0, options.alpha()));
                // Without the least distance taken off, every weight of a remote Gaussian would underflow.
                shifts[g] = blend(
                        own[g].length,
                        own,
                        around,
                        near -> Math.exp((around.get(0).distance() - near.distance()) / reach),
                        0);
            });
        }
        return shifts;
    }

    private double framesOf(int gaussian) {
        double frames = field.sums().frames()[gaussian];
        return frames < LEAST_FRAMES ? 0 : frames;
    }

    /** Hands over each wanted Gaussian of a stream with its nearest ones that have data. */
    private void forNeighbours(int[] stream, boolean standardised, BiConsumer<Integer, List<Neighbours.Near>> action) {
        int[] queries = Arrays.stream(stream).filter(wanted).toArray();
        List<List<Neighbours.Near>> nearest = new Neighbours(
                        field.table(),
                        Arrays.stream(stream).filter(g -> framesOf(g) > 0).toArray(),
                        standardised)
                .nearestTo(queries, options.neighbours(), workers, progress);
        IntStream.range(0, queries.length).forEach(i -> action.accept(queries[i], nearest.get(i)));
    }

    private static double[] blend(
            int dimension,
            double[][] shifts,
            List<Neighbours.Near> around,
            ToDoubleFunction<Neighbours.Near> weighing,
            double prior) {
        double[] sum = new double[dimension];
        double total = prior;
        for (Neighbours.Near near : around) {
            double weight = weighing.applyAsDouble(near);
            total += weight;
            Arrays.setAll(sum, d -> sum[d] + weight * shifts[near.gaussian()][d]);
        }
        for (int d = 0; d < dimension && total > 0; d++) {
            sum[d] /= total;
        }
        return sum;
    }
}
