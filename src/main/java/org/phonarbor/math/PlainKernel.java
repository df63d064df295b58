package org.phonarbor.math;

import java.util.Arrays;
import org.phonarbor.message.Messages;

/** The kernel for a Java runtime without the Vector API. */
final class PlainKernel implements Kernel {
    private static final int ROW = FrameBlocks.SIZE;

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
            float z0 = x[from + d * ROW] * a + b;
            float z1 = x[from + d * ROW + 1] * a + b;
            float z2 = x[from + d * ROW + 2] * a + b;
            float z3 = x[from + d * ROW + 3] * a + b;
            s0 += z0 * z0;
            s1 += z1 * z1;
            s2 += z2 * z2;
            s3 += z3 * z3;
        }
        out[to] = bank.constants[g] - s0;
        out[to + 1] = bank.constants[g] - s1;
        out[to + 2] = bank.constants[g] - s2;
        out[to + 3] = bank.constants[g] - s3;
    }

    @Override
    public void exponentiate(float[] rows, int count, float[] peaks, float[] sums) {
        for (int f = 0; f < ROW; f++) {
            float peak = rows[f];
            for (int g = 1; g < count; g++) {
                peak = Math.max(peak, rows[g * ROW + f]);
            }
            float sum = 0;
            for (int g = 0; g < count; g++) {
                float share = (float) LogMath.exp(Math.max(rows[g * ROW + f] - peak, MIN_EXPONENT));
                rows[g * ROW + f] = share;
                sum += share;
            }
            peaks[f] = peak;
            sums[f] = sum;
        }
    }

    @Override
    public void weightedSum(float[] rows, float[] weights, float[] sums) {
        Arrays.fill(sums, 0f);
        for (int g = 0; g < weights.length; g++) {
            for (int f = 0; f < ROW; f++) {
                sums[f] += weights[g] * rows[g * ROW + f];
            }
        }
    }

    @Override
    public void addLogarithm(float[] peaks, float[] sums, float[] out, int offset) {
        for (int f = 0; f < ROW; f++) {
            out[offset + f] = peaks[f] + (float) Math.log(sums[f]);
        }
    }

    @Override
    public void addMoments(
            GaussianBank bank, int gaussian, FrameBlocks frames, ComponentPosteriors gamma, float[] sums, int offset) {
        float[] x = frames.rows();
        int mean = gaussian * bank.stride;
        int at = offset + bank.momentsOffset(gaussian);
        for (int i = 0; i < gamma.count; i++) {
            float weight = gamma.values[i];
            int row = frames.offsetOf(gamma.block) + gamma.frames[i] * bank.dimension;
            for (int d = 0; d < bank.dimension; d++) {
                float deviation = x[row + d] - bank.means[mean + d];
                sums[at + d] += weight * deviation;
                sums[at + bank.stride + d] += weight * deviation * deviation;
            }
            sums[at + 2 * bank.stride] += weight;
        }
    }

    @Override
    public String describe() {
        return Messages.get("common.plainKernel");
    }
}
