package org.phonarbor.math;

import static org.phonarbor.math.Series.LN2_HIGH;
import static org.phonarbor.math.Series.LN2_LOW;
import static org.phonarbor.math.Series.LOG2_E;
import static org.phonarbor.math.Series.MANTISSA_BITS;
import static org.phonarbor.math.Series.ROUNDER;
import static org.phonarbor.math.Series.SCALED_BIAS;
import static org.phonarbor.math.Series.SQRT_HALF_BITS;

import java.util.Arrays;
import org.phonarbor.message.Messages;

/**
 * The kernel for a Java without the Vector API, and for jobs too short to compile it. Where the processor has a fused
 * multiply-add, it does the operations of {@link VectorKernel} in the same order, and gives the same bits.
 */
final class PlainKernel implements Kernel {
    private static final int ROW = FrameBlocks.SIZE;
    private static final boolean FUSED = VectorModule.hasFusedMultiplyAdd();

    @Override
    public void logDensities(GaussianBank bank, FrameBlocks frames, int block, float[] out, int offset) {
        for (int g = 0; g < bank.count; g++) {
            for (int f = 0; f < ROW; f += 4) {
                fourFrames(bank, g, frames.columns(), frames.offsetOf(block) + f, out, offset + g * ROW + f);
            }
        }
    }

    /** Four independent sums keep the processor's adders busy. */
    private static void fourFrames(GaussianBank bank, int g, float[] x, int from, float[] out, int to) {
        float[] slopes = bank.slopes;
        int p = 2 * g * bank.dimension;
        float s0 = 0;
        float s1 = 0;
        float s2 = 0;
        float s3 = 0;
        for (int d = 0; d < bank.dimension; d++) {
            float a = slopes[p + 2 * d];
            float b = slopes[p + 2 * d + 1];
            float z0 = fma(x[from + d * ROW], a, b);
            float z1 = fma(x[from + d * ROW + 1], a, b);
            float z2 = fma(x[from + d * ROW + 2], a, b);
            float z3 = fma(x[from + d * ROW + 3], a, b);
            s0 = fma(z0, z0, s0);
            s1 = fma(z1, z1, s1);
            s2 = fma(z2, z2, s2);
            s3 = fma(z3, z3, s3);
        }
        out[to] = bank.constants[g] - s0;
        out[to + 1] = bank.constants[g] - s1;
        out[to + 2] = bank.constants[g] - s2;
        out[to + 3] = bank.constants[g] - s3;
    }

    @Override
    public boolean staysBelow(float[] floors, float room, GaussianBank bank, FrameBlocks frames, int block) {
        for (int g = 0; g < bank.count; g++) {
            for (int f = 0; f < ROW; f += 4) {
                if (!fourStayBelow(floors, f, room, bank, g, frames.columns(), frames.offsetOf(block) + f)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Each dimension only lowers a log density, so the sums stop once all four are below their floors. */
    private static boolean fourStayBelow(
            float[] floors, int f, float room, GaussianBank bank, int g, float[] x, int from) {
        float[] slopes = bank.slopes;
        float top = bank.constants[g] + room;
        float s0 = floors[f] - top;
        float s1 = floors[f + 1] - top;
        float s2 = floors[f + 2] - top;
        float s3 = floors[f + 3] - top;
        int end = 2 * (g + 1) * bank.dimension;
        for (int p = 2 * g * bank.dimension, at = from; p < end; p += 2, at += ROW) {
            float a = slopes[p];
            float b = slopes[p + 1];
            float z0 = fma(x[at], a, b);
            float z1 = fma(x[at + 1], a, b);
            float z2 = fma(x[at + 2], a, b);
            float z3 = fma(x[at + 3], a, b);
            s0 = fma(z0, z0, s0);
            s1 = fma(z1, z1, s1);
            s2 = fma(z2, z2, s2);
            s3 = fma(z3, z3, s3);
            if (s0 > 0 && s1 > 0 && s2 > 0 && s3 > 0) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void findPeaks(float[] rows, int count, float[] peaks) {
        for (int f = 0; f < ROW; f++) {
            float peak = rows[f];
            for (int g = 1; g < count; g++) {
                peak = rows[g * ROW + f] > peak ? rows[g * ROW + f] : peak;
            }
            peaks[f] = peak;
        }
    }

    @Override
    public void exponentiate(float[] rows, int count, float[] peaks, float[] sums) {
        for (int f = 0; f < ROW; f++) {
            float peak = peaks[f];
            float sum = 0;
            for (int g = 0; g < count; g++) {
                float gap = rows[g * ROW + f] - peak;
                float x = gap > MIN_EXPONENT ? gap : MIN_EXPONENT;
                float rounded = fma(x, LOG2_E, ROUNDER);
                float share = Float.intBitsToFloat(
                        seriesOf(x, rounded) + (Float.floatToRawIntBits(rounded) << MANTISSA_BITS));
                rows[g * ROW + f] = share;
                sum += share;
            }
            sums[f] = sum;
        }
    }

    @Override
    public void weightedSum(float[] rows, float[] weights, float[] sums) {
        Arrays.fill(sums, 0f);
        for (int g = 0; g < weights.length; g++) {
            for (int f = 0; f < ROW; f++) {
                sums[f] = fma(rows[g * ROW + f], weights[g], sums[f]);
            }
        }
    }

    @Override
    public void addLogarithm(float[] peaks, float[] sums, float[] out, int offset) {
        for (int f = 0; f < ROW; f++) {
            int bits = Float.floatToRawIntBits(sums[f]);
            int power = (bits - SQRT_HALF_BITS) >> MANTISSA_BITS;
            float m = Float.intBitsToFloat(bits - (power << MANTISSA_BITS));
            float s = (m - 1) / (m + 1);
            float square = s * s;
            float series = fma(fma(fma(square, 2f / 7, 2f / 5), square, 2f / 3), square, 2);
            out[offset + f] = fma(series, s, power * (LN2_HIGH + LN2_LOW)) + peaks[f];
        }
    }

    @Override
    public void scale(float[] logarithms, int[] out, int offset) {
        for (int f = offset; f < offset + ROW; f++) {
            float x = Math.min(Math.max(logarithms[f], ScaledLikelihood.MIN_LOG), ScaledLikelihood.MAX_LOG);
            float rounded = fma(x, LOG2_E, ROUNDER);
            out[f] = ((seriesOf(x, rounded) + 4) >> 3)
                    + ((Float.floatToRawIntBits(rounded) + SCALED_BIAS) << (MANTISSA_BITS - 3));
        }
    }

    @Override
    public void addMoments(
            GaussianBank bank, int gaussian, FrameBlocks frames, ComponentPosteriors gamma, float[] sums, int offset) {
        float[] x = frames.rows();
        int mean = gaussian * bank.stride;
        int at = offset + bank.momentsOffset(gaussian);
        sums[at + 2 * bank.stride] += gamma.total();
        for (int i = 0; i < gamma.count; i++) {
            float weight = gamma.values[i];
            int row = frames.offsetOf(gamma.block) + gamma.frames[i] * bank.dimension;
            for (int d = 0; d < bank.dimension; d++) {
                float deviation = x[row + d] - bank.means[mean + d];
                sums[at + d] += weight * deviation;
                sums[at + bank.stride + d] = fma(weight * deviation, deviation, sums[at + bank.stride + d]);
            }
        }
    }

    @Override
    public String describe() {
        return Messages.get("common.plainKernel");
    }

    /** The bits of e^r, where x = n ln 2 + r and {@code rounded} holds n. */
    private static int seriesOf(float x, float rounded) {
        float n = rounded - ROUNDER;
        float r = fma(n, -LN2_LOW, fma(n, -LN2_HIGH, x));
        float series = fma(fma(fma(r, 1f / 720, 1f / 120), r, 1f / 24), r, 1f / 6);
        return Float.floatToRawIntBits(fma(fma(fma(series, r, 0.5f), r, 1), r, 1));
    }

    private static float fma(float a, float b, float c) {
        return FUSED ? Math.fma(a, b, c) : a * b + c;
    }
}
