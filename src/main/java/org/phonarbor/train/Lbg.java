package org.phonarbor.train;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.math.GaussianBank;
import org.phonarbor.math.Quantiser;
import org.phonarbor.progress.Progress;

/**
 * Designs a codebook by Linde, Buzo and Gray's splitting: one centroid becomes two, Lloyd's iterations settle them, and
 * so on up to the wanted size. Distances are in the frames' standard deviations.
 */
public final class Lbg {
    private static final int MOST_ITERATIONS = 12;

    /** Lloyd's iterations end when the error falls by less than this share. */
    private static final double SETTLED = 0.005;

    /** The two halves of a cell start this many of its standard deviations from its centroid. */
    private static final float SPLIT = 0.2f;

    private static final float LEAST_VARIANCE = 1e-6f;

    private final FrameBlocks frames = new FrameBlocks();
    private final Progress progress;
    private final float[] measure;

    /**
     * The frames that are nearest to one centroid.
     *
     * @param error the sum of their squared distances from it
     */
    public record Cell(Gaussian spread, int frames, double error) {}

    /** {@code measure} gives the variance that each value's squared differences are divided by. */
    public Lbg(Features sample, float[] measure, Progress progress) {
        sample.readInto(frames);
        this.measure = measure.clone();
        this.progress = progress;
    }

    /** Cells that were split from one another stand side by side. With too few distinct frames, some are empty. */
    public List<Cell> cells(int size) {
        List<Cell> cells = settled(List.of(new float[frames.dimension()]));
        while (cells.size() < size) {
            List<Cell> before = cells;
            Set<Integer> worst = IntStream.range(0, cells.size())
                    .boxed()
                    .sorted(Comparator.comparingDouble(c -> -before.get(c).error()))
                    .limit((long) size - cells.size())
                    .collect(Collectors.toSet());
            cells = settled(IntStream.range(0, cells.size())
                    .boxed()
                    .flatMap(c -> worst.contains(c)
                            ? Stream.of(moved(before.get(c), -SPLIT), moved(before.get(c), SPLIT))
                            : Stream.of(before.get(c).spread().means()))
                    .toList());
            progress.report((double) cells.size() / size);
        }
        return cells;
    }

    private List<Cell> settled(List<float[]> start) {
        List<Cell> cells = assigned(start);
        double error = Double.POSITIVE_INFINITY;
        for (int iteration = 1; iteration < MOST_ITERATIONS && errorOf(cells) < (1 - SETTLED) * error; iteration++) {
            error = errorOf(cells);
            cells = assigned(centroidsOf(cells));
        }
        return cells;
    }

    /** An empty cell moves into one of those with the largest errors. */
    private static List<float[]> centroidsOf(List<Cell> cells) {
        Iterator<Cell> worst = cells.stream()
                .sorted(Comparator.comparingDouble(cell -> -cell.error()))
                .iterator();
        List<float[]> centroids = new ArrayList<>();
        cells.forEach(cell -> centroids.add(cell.frames() > 0 ? cell.spread().means() : moved(worst.next(), SPLIT)));
        return centroids;
    }

    private List<Cell> assigned(List<float[]> centroids) {
        progress.checkCancelled();
        float[] ones = new float[centroids.size()];
        Arrays.fill(ones, 1);
        Quantiser quantiser =
                new Quantiser(new GaussianBank(ones, centroids, Collections.nCopies(ones.length, measure)));
        int[] counts = new int[ones.length];
        double[][] sums = new double[ones.length][measure.length];
        double[][] squares = new double[ones.length][measure.length];
        for (int t = 0; t < frames.frames(); t++) {
            int code = quantiser.codeOf(frames, t);
            float[] centroid = centroids.get(code);
            counts[code]++;
            for (int d = 0; d < measure.length; d++) {
                double deviation = frames.get(t, d) - centroid[d];
                sums[code][d] += deviation;
                squares[code][d] += deviation * deviation;
            }
        }
        return IntStream.range(0, ones.length)
                .mapToObj(c -> cellOf(centroids.get(c), counts[c], sums[c], squares[c]))
                .toList();
    }

    private Cell cellOf(float[] centroid, int count, double[] sums, double[] squares) {
        float[] mean = centroid.clone();
        float[] variance = new float[mean.length];
        double error = 0;
        for (int d = 0; d < mean.length; d++) {
            double shift = sums[d] / Math.max(1, count);
            double scatter = Math.max(0, squares[d] - shift * sums[d]);
            mean[d] += (float) shift;
            variance[d] = (float) Math.max(scatter / Math.max(1, count), LEAST_VARIANCE * measure[d]);
            error += scatter / measure[d];
        }
        return new Cell(new Gaussian(mean, variance), count, error);
    }

    private static float[] moved(Cell cell, float deviations) {
        float[] mean = cell.spread().means();
        for (int d = 0; d < mean.length; d++) {
            mean[d] += deviations * (float) Math.sqrt(cell.spread().variance(d));
        }
        return mean;
    }

    private static double errorOf(List<Cell> cells) {
        return cells.stream().mapToDouble(Cell::error).sum();
    }
}
