package org.phonarbor.math;

/** Scores Gaussian mixtures on blocks of frames and gathers their moments. Each thread needs its own. */
public final class MixtureMath {
    private static final Kernel FASTEST =
            !"plain".equals(System.getProperty("phonarbor.kernel")) && VectorModule.isUsable()
                    ? new VectorKernel()
                    : new PlainKernel();

    private final Kernel kernel;
    private final float[] peaks = new float[FrameBlocks.SIZE];
    private final float[] totals = new float[FrameBlocks.SIZE];
    private final FrameWeights shares = new FrameWeights();
    private float[] rows = new float[0];

    public MixtureMath() {
        this(FASTEST);
    }

    MixtureMath(Kernel kernel) {
        this.kernel = kernel;
    }

    /** Which kernel this process uses, in the user's words. */
    public static String describeKernel() {
        return FASTEST.describe();
    }

    /** Writes ln of the sum over m of w_m N(x; mean_m, variance_m), for each frame x of the block. */
    public void logLikelihoods(GaussianBank bank, FrameBlocks frames, int block, float[] out, int offset) {
        if (bank.count == 1) {
            kernel.logDensities(bank, frames, block, out, offset);
        } else {
            weighComponents(bank, frames, block);
            kernel.addLogarithm(peaks, totals, out, offset);
        }
    }

    /**
     * Shares each frame's weight among the Gaussians by their posteriors, and adds their moments to {@code sums}. The
     * moments are about each Gaussian's own mean, which keeps single precision accurate.
     */
    public void addMoments(GaussianBank bank, FrameBlocks frames, FrameWeights weights, float[] sums, int offset) {
        if (bank.count == 1) {
            kernel.addMoments(bank, 0, frames, weights, sums, offset);
            return;
        }
        weighComponents(bank, frames, weights.block);
        shares.block = weights.block;
        shares.first = weights.first;
        shares.end = weights.end;
        for (int f = weights.first; f < weights.end; f++) {
            totals[f] = weights.values[f] / totals[f];
        }
        for (int g = 0; g < bank.count; g++) {
            for (int f = weights.first; f < weights.end; f++) {
                shares.values[f] = rows[g * FrameBlocks.SIZE + f] * totals[f];
            }
            kernel.addMoments(bank, g, frames, shares, sums, offset);
        }
    }

    private void weighComponents(GaussianBank bank, FrameBlocks frames, int block) {
        if (rows.length < bank.count * FrameBlocks.SIZE) {
            rows = new float[bank.count * FrameBlocks.SIZE];
        }
        kernel.logDensities(bank, frames, block, rows, 0);
        kernel.exponentiate(rows, bank.count, peaks, totals);
    }
}
