package org.phonarbor.math;

import org.jspecify.annotations.Nullable;

/**
 * The densities of a bank's Gaussians on one block of frames, divided by each frame's largest so that they cannot
 * underflow. It is reused for other banks and blocks.
 */
final class Densities {
    /** The largest log density at each frame. */
    final float[] peaks = new float[FrameBlocks.SIZE];

    /** The sum of the relative densities at each frame. */
    final float[] totals = new float[FrameBlocks.SIZE];

    /** A row per Gaussian: its density at each frame, relative to that frame's peak. */
    float[] rows = new float[0];

    private @Nullable GaussianBank scoredBank;
    private @Nullable FrameBlocks scoredFrames;
    private long scoredLoads;
    private int scoredBlock;

    @SuppressWarnings("ReferenceEquality") // Banks and buffers are compared by identity.
    boolean holds(GaussianBank bank, FrameBlocks frames, int block) {
        return scoredBank == bank && scoredBlock == block && scoredFrames == frames && scoredLoads == frames.loads();
    }

    void compute(Kernel kernel, GaussianBank bank, FrameBlocks frames, int block) {
        findPeaks(kernel, bank, frames, block);
        finish(kernel, bank, frames, block);
    }

    /** The first half of {@link #compute}. Until {@link #finish}, the rows are logarithms and nothing is held. */
    void findPeaks(Kernel kernel, GaussianBank bank, FrameBlocks frames, int block) {
        scoredBank = null;
        if (rows.length < bank.count * FrameBlocks.SIZE) {
            rows = new float[bank.count * FrameBlocks.SIZE];
        }
        kernel.logDensities(bank, frames, block, rows, 0);
        kernel.findPeaks(rows, bank.count, peaks);
    }

    void finish(Kernel kernel, GaussianBank bank, FrameBlocks frames, int block) {
        scoredBank = bank;
        scoredFrames = frames;
        scoredLoads = frames.loads();
        scoredBlock = block;
        kernel.exponentiate(rows, bank.count, peaks, totals);
    }
}
