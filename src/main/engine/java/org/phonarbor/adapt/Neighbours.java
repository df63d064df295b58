package org.phonarbor.adapt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;

/**
 * A k-nearest-neighbour search among the means of some candidate Gaussians. It takes the candidates in blocks, so that
 * no table of all pairs is needed.
 */
final class Neighbours {
    private static final int CANDIDATES_PER_BLOCK = 512;
    private static final int QUERIES_PER_TASK = 128;

    private final GaussianTable table;
    private final int[] candidates;

    /** By block, dimension and candidate, so that the inner loop is one that the compiler vectorises. */
    private final float[][][] scales;

    private final float[][][] scaledMeans;

    /** A Gaussian and its squared distance. */
    record Neighbour(int gaussian, float distance) {}

    /** With {@code standardised}, distances are in each candidate's own standard deviations. */
    Neighbours(GaussianTable table, int[] candidates, boolean standardised) {
        this.table = table;
        this.candidates = candidates;
        int dimension = candidates.length == 0 ? 0 : table.get(candidates[0]).dimension();
        scales = new float[(candidates.length + CANDIDATES_PER_BLOCK - 1) / CANDIDATES_PER_BLOCK][dimension]
                [CANDIDATES_PER_BLOCK];
        scaledMeans = new float[scales.length][dimension][CANDIDATES_PER_BLOCK];
        for (int c = 0; c < candidates.length; c++) {
            Gaussian gaussian = table.get(candidates[c]);
            for (int d = 0; d < dimension; d++) {
                float scale = standardised ? (float) (1 / Math.sqrt(gaussian.variance(d))) : 1;
                scales[c / CANDIDATES_PER_BLOCK][d][c % CANDIDATES_PER_BLOCK] = scale;
                scaledMeans[c / CANDIDATES_PER_BLOCK][d][c % CANDIDATES_PER_BLOCK] = scale * gaussian.mean(d);
            }
        }
    }

    /** For each query, up to {@code count} candidates, the nearest first. */
    List<List<Neighbour>> nearestTo(int[] queries, int count, Workers workers, Progress progress) {
        List<int[]> tasks = new ArrayList<>();
        for (int first = 0; first < queries.length; first += QUERIES_PER_TASK) {
            tasks.add(Arrays.copyOfRange(queries, first, Math.min(queries.length, first + QUERIES_PER_TASK)));
        }
        List<List<Neighbour>> all = new ArrayList<>();
        workers.map(tasks, task -> search(task, count), progress).forEach(all::addAll);
        return all;
    }

    private List<List<Neighbour>> search(int[] queries, int count) {
        List<List<Neighbour>> found = Stream.<List<Neighbour>>generate(ArrayList::new)
                .limit(queries.length)
                .toList();
        float[] distances = new float[CANDIDATES_PER_BLOCK];
        for (int block = 0; block < scales.length; block++) {
            for (int q = 0; q < queries.length; q++) {
                Arrays.fill(distances, 0);
                for (int d = 0; d < scales[block].length; d++) {
                    addSquares(table.get(queries[q]).mean(d), scales[block][d], scaledMeans[block][d], distances);
                }
                keepNearest(found.get(q), count, block * CANDIDATES_PER_BLOCK, distances);
            }
        }
        return found;
    }

    private static void addSquares(float value, float[] scale, float[] scaledMean, float[] sums) {
        for (int c = 0; c < sums.length; c++) {
            float difference = value * scale[c] - scaledMean[c];
            sums[c] += difference * difference;
        }
    }

    private void keepNearest(List<Neighbour> nearest, int count, int first, float[] distances) {
        float limit = nearest.size() < count ? Float.POSITIVE_INFINITY : nearest.get(count - 1).distance;
        int end = Math.min(distances.length, candidates.length - first);
        for (int c = 0; c < end; c++) {
            if (distances[c] < limit) {
                nearest.add(new Neighbour(candidates[first + c], distances[c]));
                nearest.sort(Comparator.comparingDouble(Neighbour::distance));
                if (nearest.size() >= count) {
                    nearest.subList(count, nearest.size()).clear();
                    limit = nearest.get(count - 1).distance;
                }
            }
        }
    }
}
