package org.phonarbor.math;

/**
 * A likelihood in 32 bits: the upper half of the double that holds it times 2^{@link #SHIFT}. That is as exact as its
 * logarithm in a float, fills as many lanes, and reaches far beyond a float's range.
 */
public final class ScaledLikelihood {
    /** Likelihoods of frames are mostly far below 1, so the range is moved down to them. */
    public static final int SHIFT = 866;

    /** A smaller logarithm counts as this one, which keeps products clear of slow denormal numbers. */
    public static final float MIN_LOG = -840;

    /** From about this logarithm on, the result is not finite. */
    static final float MAX_LOG = 109.7f;

    private ScaledLikelihood() {}

    public static double unpack(int packed) {
        return Double.longBitsToDouble((long) packed << Integer.SIZE);
    }
}
