package org.phonarbor.adapt;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;

/** The shift of every mean under MAP and the three kinds of smoothing. */
record MeanShifts(
        GaussianTable table, Evidence.Sums sums, AdaptationOptions options, Workers workers, Progress progress) {
    /** A Gaussian with less has no data, and is nobody's neighbour. */
    static final double LEAST_FRAMES = 0.002;

    /** The paper's f of 30, as a share of the median distance between neighbours in the IPA toolkit's monophones. */
    private static final double SMOOTHING_PER_DISTANCE = 0.85;

    private static final int DISTANCES_SAMPLED = 1000;

    /** The maximum-likelihood shifts, each shrunk as if the old mean had {@code tau} frames. */
    double[][] shrunk(double tau) {
        return IntStream.range(0, table.size())
                .mapToObj(g -> Arrays.stream(sums.deviations()[g])
                        .map(sum -> sums.frames()[g] < LEAST_FRAMES ? 0 : sum / (sums.frames()[g] + tau))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Equations 6.2 to 6.4 of the IPA toolkit's manual. Its equation 6.1 has the sign of the shift reversed. */
    double[][] vfs() {
        double[][] likeliest = shrunk(0);
        double[][] shifts = new double[table.size()][];
        for (int[] stream : table.byStream()) {
            List<List<Neighbours.Near>> nearest = withData(stream, true);
            for (int i = 0; i < stream.length; i++) {
                int dimension = table.get(stream[i]).dimension();
                shifts[stream[i]] = blend(
                        dimension,
                        likeliest,
                        nearest.get(i),
                        near -> sums.frames()[near.gaussian()]
                                * Math.exp(-near.distance() / (dimension * options.lambda())),
                        options.tau());
            }
        }
        return shifts;
    }

    double[][] mapVfs(boolean controlled) {
        double[][] own = shrunk(options.tau());
        double[][] shifts = new double[table.size()][];
        for (int[] stream : table.byStream()) {
            double smoothing = Double.isNaN(options.smoothing())
                    ? SMOOTHING_PER_DISTANCE * usualDistance(stream)
                    : options.smoothing();
            List<List<Neighbours.Near>> nearest = withData(stream, false);
            for (int i = 0; i < stream.length; i++) {
                int g = stream[i];
                List<Neighbours.Near> around = nearest.get(i);
                double frames = controlled && sums.frames()[g] >= LEAST_FRAMES ? sums.frames()[g] : 0;
                double reach = Math.max(
                        Double.MIN_NORMAL, smoothing * options.control().share(frames, options.alpha()));
                // Without the least distance taken off, every weight of a remote Gaussian would underflow.
                shifts[g] = blend(
                        own[g].length,
                        own,
                        around,
                        near -> Math.exp((around.get(0).distance() - near.distance()) / reach),
                        0);
            }
        }
        return shifts;
    }

    /** The median squared distance from a Gaussian to its nearest other one. */
    private double usualDistance(int[] stream) {
        int step = 1 + stream.length / DISTANCES_SAMPLED;
        int[] sample = IntStream.iterate(0, i -> i < stream.length, i -> i + step)
                .map(i -> stream[i])
                .toArray();
        double[] distances = new Neighbours(table, stream, false)
                .nearestTo(sample, 2, workers, progress.part(0, 0)).stream()
                        .mapToDouble(two -> two.get(two.size() - 1).distance())
                        .sorted()
                        .toArray();
        return distances[distances.length / 2];
    }

    private List<List<Neighbours.Near>> withData(int[] stream, boolean standardised) {
        return new Neighbours(
                        table,
                        Arrays.stream(stream)
                                .filter(g -> sums.frames()[g] >= LEAST_FRAMES)
                                .toArray(),
                        standardised)
                .nearestTo(stream, options.neighbours(), workers, progress);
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
