package org.phonarbor.train;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.math.GaussianBank;
import org.phonarbor.math.Quantiser;
import org.phonarbor.progress.Progress;

/**
 * Designs a vector quantiser's codebook (Linde, Buzo and Gray 1980, "An algorithm for vector quantizer design"). It
 * lowers the distortion
 *
 * <pre>D = sum_t min_k sum_d (x_td - c_kd)^2 / v_d</pre>
 *
 * where c_k are the centroids, and v_d scales each dimension. Starting from one centroid, it splits each in two, runs
 * Lloyd's iterations (k-means), and repeats up to the wanted size. If that is no power of two, the last round splits
 * the cells with the most distortion.
 */
public final class Lbg {
    private static final int MAX_ITERATIONS = 12;

    /** Lloyd's iterations end when the error falls by less than this share. */
    private static final double TOLERANCE = 0.005;

    /** The two halves of a cell start this many of its standard deviations from its centroid. */
    private static final float EPSILON = 0.2f;

    private static final float MIN_VARIANCE = 1e-6f;

    private final FrameBlocks frames = new FrameBlocks();
    private final Progress progress;
    private final float[] distanceVariances;

    /**
     * The frames that are nearest to one centroid.
     *
     * @param error the sum of their squared distances from it
     */
    public record Cell(Gaussian spread, int frames, double error) {}

    /** {@code distanceVariances} holds the v_d by which each dimension's squared differences are divided. */
    public Lbg(Features sample, float[] distanceVariances, Progress progress) {
        sample.readInto(frames);
        this.distanceVariances = distanceVariances.clone();
        this.progress = progress;
    }

    /** Cells that were split from one another stand side by side. With too few distinct frames, some are empty. */
    public List<Cell> cells(int size) {
        List<Cell> cells = lloyd(List.of(new float[frames.dimension()]));
        while (cells.size() < size) {
            List<Cell> before = cells;
            List<Integer> byError =
                    new ArrayList<>(IntStream.range(0, cells.size()).boxed().toList());
            byError.sort(Comparator.comparingDouble(c -> -before.get(c).error()));
            Set<Integer> worst = Set.copyOf(byError.subList(0, Math.min(cells.size(), size - cells.size())));
            List<float[]> centroids = new ArrayList<>();
            for (int c = 0; c < cells.size(); c++) {
                if (worst.contains(c)) {
                    centroids.add(perturbed(cells.get(c), -EPSILON));
                    centroids.add(perturbed(cells.get(c), EPSILON));
                } else {
                    centroids.add(cells.get(c).spread().means());
                }
            }
            cells = lloyd(centroids);
            progress.report((double) cells.size() / size);
        }
        return cells;
    }

    private List<Cell> lloyd(List<float[]> start) {
        List<Cell> cells = partition(start);
        double error = Double.POSITIVE_INFINITY;
        for (int i = 1; i < MAX_ITERATIONS && distortion(cells) < (1 - TOLERANCE) * error; i++) {
            error = distortion(cells);
            cells = partition(centroidsOf(cells));
        }
        return cells;
    }

    /** The centroids for the next iteration. An empty cell's is put beside that of a cell with a large distortion. */
    private static List<float[]> centroidsOf(List<Cell> cells) {
        Iterator<Cell> worst = cells.stream()
                .sorted(Comparator.comparingDouble(cell -> -cell.error()))
                .iterator();
        List<float[]> centroids = new ArrayList<>();
        cells.forEach(
                cell -> centroids.add(cell.frames() > 0 ? cell.spread().means() : perturbed(worst.next(), EPSILON)));
        return centroids;
    }

    private List<Cell> partition(List<float[]> centroids) {
        progress.checkCancelled();
        float[] ones = new float[centroids.size()];
        Arrays.fill(ones, 1);
        Quantiser quantiser =
                new Quantiser(new GaussianBank(ones, centroids, Collections.nCopies(ones.length, distanceVariances)));
        int[] counts = new int[ones.length];
        double[][] sums = new double[ones.length][distanceVariances.length];
        double[][] squares = new double[ones.length][distanceVariances.length];
        for (int t = 0; t < frames.frames(); t++) {
            int code = quantiser.codeOf(frames, t);
            float[] centroid = centroids.get(code);
            counts[code]++;
            for (int d = 0; d < distanceVariances.length; d++) {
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
            variance[d] = (float) Math.max(scatter / Math.max(1, count), MIN_VARIANCE * distanceVariances[d]);
            error += scatter / distanceVariances[d];
        }
        return new Cell(new Gaussian(mean, variance), count, error);
    }

    private static float[] perturbed(Cell cell, float deviations) {
        return cell.spread().perturbed(deviations).means();
    }

    private static double distortion(List<Cell> cells) {
        return cells.stream().mapToDouble(Cell::error).sum();
    }
}
