package org.phonarbor.math;

/** The frames of a block that count for one Gaussian, each with its weight. It is reused from Gaussian to Gaussian. */
final class Shares {
    /** The bits of a share, 1e-7, that is not worth a pass over its frame's values. */
    private static final int NEGLIGIBLE = Float.floatToRawIntBits(1e-7f);

    final int[] frames = new int[FrameBlocks.SIZE];
    final float[] values = new float[FrameBlocks.SIZE];
    int block;
    int count;

    /** Every frame of a run. */
    void setAll(FrameWeights weights) {
        block = weights.block;
        count = weights.end - weights.first;
        for (int i = 0; i < count; i++) {
            frames[i] = weights.first + i;
            values[i] = weights.values[weights.first + i];
        }
    }

    /**
     * The frames of a run at which the product of a factor, a row of densities and a row of scales is not negligible.
     */
    void setProducts(FrameWeights run, float factor, float[] densities, int row, float[] scales) {
        block = run.block;
        int kept = 0;
        for (int f = run.first; f < run.end; f++) {
            float share = factor * densities[row * FrameBlocks.SIZE + f] * scales[f];
            frames[kept] = f;
            values[kept] = share;
            // Positive floats compare as their bits do, and this way there is no branch to mispredict.
            kept += (NEGLIGIBLE - Float.floatToRawIntBits(share)) >>> 31;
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
