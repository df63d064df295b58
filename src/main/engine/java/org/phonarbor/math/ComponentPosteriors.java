package org.phonarbor.math;

/**
 * One Gaussian's posteriors gamma_t(j, m) in a block, as a list of the frames where they are not negligible. It is
 * reused from Gaussian to Gaussian.
 */
final class ComponentPosteriors {
    /** The float bits of 1e-7. A posterior that is no larger is not worth accumulating. */
    private static final int MIN_POSTERIOR_BITS = Float.floatToRawIntBits(1e-7f);

    final int[] frames = new int[FrameBlocks.SIZE];
    final float[] values = new float[FrameBlocks.SIZE];
    int block;
    int count;

    /** Takes a state's posteriors as they are, for a state with one Gaussian. */
    void setAll(FrameWeights weights) {
        block = weights.block;
        count = weights.end - weights.first;
        for (int i = 0; i < count; i++) {
            frames[i] = weights.first + i;
            values[i] = weights.values[weights.first + i];
        }
    }

    /** Sets each frame's posterior to factor × density × scale, and keeps the frames where that is not negligible. */
    void setProducts(FrameWeights run, float factor, float[] densities, int row, float[] scales) {
        block = run.block;
        int kept = 0;
        for (int f = run.first; f < run.end; f++) {
            float posterior = factor * densities[row * FrameBlocks.SIZE + f] * scales[f];
            frames[kept] = f;
            values[kept] = posterior;
            // Positive floats compare as their bits do, and this way there is no branch to mispredict.
            kept += (MIN_POSTERIOR_BITS - Float.floatToRawIntBits(posterior)) >>> 31;
        }
        count = kept;
    }

    float total() {
        float total = 0;
        for (int i = 0; i < count; i++) {
            total += values[i];
        }
        return total;
    }
}
