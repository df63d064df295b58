package org.phonarbor.math;

/**
 * The inner loops of scoring and training. Each works on one block of frames; a "row" is {@link FrameBlocks#SIZE}
 * values, one per frame.
 */
interface Kernel {
    /** Relative densities are floored at e^-50, which keeps products clear of slow denormal numbers. */
    float MIN_EXPONENT = -50f;

    /** Writes one row of weighted log densities per Gaussian, from {@code offset} on. */
    void logDensities(GaussianBank bank, FrameBlocks frames, int block, float[] out, int offset);

    /**
     * A quick look at whether no log density comes within {@code room} of its frame's floor. False may also mean that
     * looking is no quicker than scoring.
     */
    default boolean staysBelow(float[] floors, float room, GaussianBank bank, FrameBlocks frames, int block) {
        return false;
    }

    /** Writes each frame's maximum over the first {@code count} rows. */
    void findPeaks(float[] rows, int count, float[] peaks);

    /** The first half of log-sum-exp: replaces each value by e^(value - peak). {@code sums} gets each frame's total. */
    void exponentiate(float[] rows, int count, float[] peaks, float[] sums);

    /** Writes the row that is the sum of the rows times their weights. */
    void weightedSum(float[] rows, float[] weights, float[] sums);

    /** The second half of log-sum-exp: writes the row peak + ln(sum). */
    void addLogarithm(float[] peaks, float[] sums, float[] out, int offset);

    /** Writes the row of logarithms at {@code offset} as {@link ScaledLikelihood}s, at the same offset. */
    void scale(float[] logarithms, int[] out, int offset);

    /** Adds one Gaussian's occupancy, and its first- and second-order statistics about its mean. */
    void addMoments(
            GaussianBank bank, int gaussian, FrameBlocks frames, ComponentPosteriors gamma, float[] sums, int offset);

    /** The kernel's name, as the user sees it. */
    String describe();
}
