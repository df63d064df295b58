package org.phonarbor.math;

/**
 * The inner loops of scoring and training. Each works on one block of frames; a "row" is {@link FrameBlocks#SIZE}
 * values, one per frame.
 */
interface Kernel {
    /** Shares below e^-50 of the largest are raised to it, which keeps products clear of slow denormal numbers. */
    float SMALLEST_EXPONENT = -50f;

    /** Writes one row of weighted log densities per Gaussian, from {@code offset} on. */
    void logDensities(GaussianBank bank, FrameBlocks frames, int block, float[] out, int offset);

    /**
     * Replaces each value by e^(value - peak), where {@code peaks} gets each frame's maximum and {@code sums} its
     * total.
     */
    void exponentiate(float[] rows, int count, float[] peaks, float[] sums);

    /** Writes the row that is the sum of the rows times their weights. */
    void weigh(float[] rows, float[] weights, float[] sums);

    /** Writes the row peak + ln(sum). */
    void addLogarithm(float[] peaks, float[] sums, float[] out, int offset);

    /** Adds one Gaussian's weighted moments about its mean, over the frames of {@code shares}. */
    void addMoments(GaussianBank bank, int gaussian, FrameBlocks frames, Shares shares, float[] sums, int offset);

    /** For the user: which kernel this is. */
    String describe();
}
