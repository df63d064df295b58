package org.phonarbor.adapt;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.phonarbor.hmm.Slice;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;

/** What some speech says about each mean. It can be smoothed again with other coefficients, without the speech. */
public final class ShiftField {
    /** The paper's f of 30, as a share of the median distance between neighbours in the IPA toolkit's monophones. */
    private static final double SMOOTHING_PER_DISTANCE = 0.85;

    private static final int DISTANCES_SAMPLED = 1000;

    private final GaussianTable table;
    private final Evidence.Sums sums;

    /** Each stream's f, found when it is first needed. */
    private final Map<Slice, Double> usualSmoothing = new ConcurrentHashMap<>();

    ShiftField(GaussianTable table, Evidence.Sums sums) {
        this.table = table;
        this.sums = sums;
    }

    /** The f that MAP-VFS takes for the first stream unless it is given one. */
    public double usualSmoothing(Workers workers, Progress progress) {
        return usualSmoothing(table.byStream().get(0), workers, progress);
    }

    /** How a method moves Gaussians of the first stream: all or, of more than {@code most}, an even sample. */
    public List<Shift> preview(Method method, AdaptationOptions options, int most, Workers workers, Progress progress) {
        int[] stream = table.byStream().get(0);
        int[] sample = IntStream.iterate(0, i -> i < stream.length, i -> i + 1 + (stream.length - 1) / most)
                .map(i -> stream[i])
                .toArray();
        double[][] shifts =
                new MeanShifts(this, g -> Arrays.binarySearch(sample, g) >= 0, options, workers, progress).by(method);
        return Arrays.stream(sample)
                .mapToObj(g -> Shift.of(table.get(g), sums, g, d -> table.get(g).mean(d) + shifts[g][d]))
                .toList();
    }

    GaussianTable table() {
        return table;
    }

    Evidence.Sums sums() {
        return sums;
    }

    double usualSmoothing(int[] stream, Workers workers, Progress progress) {
        return usualSmoothing.computeIfAbsent(
                table.sliceOf(stream[0]), first -> SMOOTHING_PER_DISTANCE * usualDistance(stream, workers, progress));
    }

    /** The median squared distance from a Gaussian to its nearest other one. */
    private double usualDistance(int[] stream, Workers workers, Progress progress) {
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
}
