package org.phonarbor.adapt;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.phonarbor.hmm.Slice;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;

/**
 * The statistics from which MAP and VFS shift the means. They are kept so that other coefficients can be tried without
 * the speech.
 */
public final class ShiftField {
    /**
     * Monden and Tonomura's f of 30, divided by the median squared distance between neighbours in the IPA toolkit's
     * monophones.
     */
    private static final double SMOOTHING_PER_DISTANCE = AdaptationOptions.USUAL_SCALE;

    private static final int DISTANCES_SAMPLED = 1000;

    private final GaussianTable table;
    private final AdaptationStatistics.Sums sums;

    /** Each stream's default smoothing width f, found when it is first needed. */
    private final Map<Slice, Double> defaultWidths = new ConcurrentHashMap<>();

    ShiftField(GaussianTable table, AdaptationStatistics.Sums sums) {
        this.table = table;
        this.sums = sums;
    }

    /** The default smoothing width f of MAP-VFS, for the first stream. */
    public double usualSmoothing(Workers workers, Progress progress) {
        return defaultSmoothing(table.byStream().get(0), workers, progress);
    }

    /** How a method would move the first stream's Gaussians, or an even sample of at most {@code limit} of them. */
    public List<Shift> preview(
            Method method, AdaptationOptions options, int limit, Workers workers, Progress progress) {
        int[] stream = table.byStream().get(0);
        int[] sample = everyNth(stream, 1 + (stream.length - 1) / limit);
        double[][] shifts =
                new MeanShifts(this, g -> Arrays.binarySearch(sample, g) >= 0, options, workers, progress).by(method);
        return Arrays.stream(sample)
                .mapToObj(g -> Shift.of(table.get(g), sums, g, d -> table.get(g).mean(d) + shifts[g][d]))
                .toList();
    }

    GaussianTable table() {
        return table;
    }

    AdaptationStatistics.Sums sums() {
        return sums;
    }

    double defaultSmoothing(int[] stream, Workers workers, Progress progress) {
        return defaultWidths.computeIfAbsent(
                table.sliceOf(stream[0]), first -> SMOOTHING_PER_DISTANCE * medianDistance(stream, workers, progress));
    }

    /** The median squared distance from a Gaussian to its nearest other one. */
    private double medianDistance(int[] stream, Workers workers, Progress progress) {
        int[] sample = everyNth(stream, 1 + stream.length / DISTANCES_SAMPLED);
        double[] distances = new Neighbours(table, stream, false)
                .nearestTo(sample, 2, workers, progress.part(0, 0)).stream()
                        .mapToDouble(two -> two.get(two.size() - 1).distance())
                        .sorted()
                        .toArray();
        return distances[distances.length / 2];
    }

    private static int[] everyNth(int[] all, int n) {
        return IntStream.range(0, (all.length + n - 1) / n).map(i -> all[i * n]).toArray();
    }
}
