package org.phonarbor.math;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Vector quantisation: finds the nearest centroids of a bank, with distances in each centroid's standard deviations.
 * Each thread needs its own.
 */
public final class Quantiser {
    private static final int ROW = FrameBlocks.SIZE;

    private final Kernel kernel = MixtureMath.fastestKernel();
    private final GaussianBank centroids;
    private final float[] rows;
    private final int[] codes = new int[ROW];
    private final float[] minDistances = new float[ROW];
    private @Nullable FrameBlocks scoredFrames;
    private long scoredLoads;
    private int scoredBlock;

    public Quantiser(GaussianBank centroids) {
        this.centroids = centroids;
        rows = new float[centroids.count * ROW];
    }

    /** The nearest centroid of frame {@code t}. Frames of one block share the work. */
    public int codeOf(FrameBlocks frames, int t) {
        computeDistances(frames, t / ROW);
        return codes[t % ROW];
    }

    /**
     * Fuzzy quantisation: fills {@code nearest} with centroids, the nearest first, and {@code memberships} with shares
     * that sum to 1 and are proportional to (squared distance)^(-1 / (fuzziness - 1)).
     */
    public void share(FrameBlocks frames, int t, double fuzziness, int[] nearest, double[] memberships) {
        computeDistances(frames, t / ROW);
        Arrays.fill(memberships, Double.POSITIVE_INFINITY);
        for (int g = 0; g < centroids.count; g++) {
            double distance = rows[g * ROW + t % ROW];
            int place = nearest.length;
            for (; place > 0 && distance < memberships[place - 1]; place--) {
                if (place < nearest.length) {
                    memberships[place] = memberships[place - 1];
                    nearest[place] = nearest[place - 1];
                }
            }
            if (place < nearest.length) {
                memberships[place] = distance;
                nearest[place] = g;
            }
        }
        double smallest = memberships[0];
        double total = 0;
        for (int k = 0; k < nearest.length; k++) {
            memberships[k] = memberships[k] == smallest ? 1 : Math.pow(smallest / memberships[k], 1 / (fuzziness - 1));
            total += memberships[k];
        }
        for (int k = 0; k < nearest.length; k++) {
            memberships[k] /= total;
        }
    }

    /** Fills the rows with half the squared distances, which is how far each log density lies below its maximum. */
    @SuppressWarnings("ReferenceEquality") // Buffers are compared by identity.
    private void computeDistances(FrameBlocks frames, int block) {
        if (scoredFrames == frames && scoredLoads == frames.loads() && scoredBlock == block) {
            return;
        }
        scoredFrames = frames;
        scoredLoads = frames.loads();
        scoredBlock = block;
        kernel.logDensities(centroids, frames, block, rows, 0);
        Arrays.fill(minDistances, Float.POSITIVE_INFINITY);
        for (int g = 0; g < centroids.count; g++) {
            for (int f = 0; f < ROW; f++) {
                float distance = centroids.constants[g] - rows[g * ROW + f];
                rows[g * ROW + f] = distance;
                if (distance < minDistances[f]) {
                    minDistances[f] = distance;
                    codes[f] = g;
                }
            }
        }
    }
}
