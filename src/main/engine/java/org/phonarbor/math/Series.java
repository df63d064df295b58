package org.phonarbor.math;

/** The constants of the kernels' exponential and logarithm, which both must share to give the same bits. */
final class Series {
    /** Adding 1.5 * 2^23 rounds a float to an integer and leaves that integer in the low bits. */
    static final float ROUNDER = 12582912f;

    static final int MANTISSA_BITS = 23;
    static final int SQRT_HALF_BITS = 0x3f3504f3;
    static final float LOG2_E = 1.442695f;
    static final float LN2_HIGH = 355f / 512;
    static final float LN2_LOW = -2.1219444e-4f;

    /** Takes a float's exponent to that of a {@link ScaledLikelihood}. */
    static final int SCALED_BIAS = ScaledLikelihood.SHIFT + Double.MAX_EXPONENT - Float.MAX_EXPONENT;

    private Series() {}
}
