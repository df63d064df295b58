package org.phonarbor.math;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Weighted diagonal Gaussians, packed for the kernels. With a = sqrt(1 / (2 variance)) and b = -mean a, the weighted
 * log density is {@code constant - sum of (a x + b)^2}: two fused multiply-adds per dimension.
 */
public final class GaussianBank {
    final int count;
    final int dimension;

    /** The dimension rounded up to whole vectors. */
    final int stride;

    /** a and b in turn, for each dimension of each Gaussian. */
    final float[] slopes;

    final float[] constants;

    /** One row of {@link #stride} values per Gaussian. */
    final float[] means;

    public GaussianBank(float[] weights, List<float[]> meanVectors, List<float[]> varianceVectors) {
        this(
                weights,
                meanVectors,
                varianceVectors,
                IntStream.range(0, meanVectors.get(0).length).toArray(),
                meanVectors.get(0).length);
    }

    /** Gaussians over some of the values of a frame. The other values get a = b = 0, and so count for nothing. */
    public GaussianBank(
            float[] weights, List<float[]> meanVectors, List<float[]> varianceVectors, int[] indices, int frameLength) {
        count = weights.length;
        dimension = frameLength;
        stride = (dimension + FrameBlocks.SIZE - 1) / FrameBlocks.SIZE * FrameBlocks.SIZE;
        slopes = new float[2 * count * dimension];
        constants = new float[count];
        means = new float[count * stride];
        for (int g = 0; g < count; g++) {
            float[] mean = meanVectors.get(g);
            float[] variance = varianceVectors.get(g);
            for (int d = 0; d < indices.length; d++) {
                double a = Math.sqrt(0.5 / variance[d]);
                slopes[2 * (g * dimension + indices[d])] = (float) a;
                slopes[2 * (g * dimension + indices[d]) + 1] = (float) (-mean[d] * a);
                means[g * stride + indices[d]] = mean[d];
            }
            constants[g] = (float) (LogMath.log(weights[g]) - 0.5 * normaliser(variance));
        }
    }

    private GaussianBank(GaussianBank plain, float[] slopes) {
        count = plain.count;
        dimension = plain.dimension;
        stride = plain.stride;
        constants = plain.constants;
        means = plain.means;
        this.slopes = slopes;
    }

    /** A bank that scores a frame x as this one scores scale x + offset, value by value. It gathers no moments. */
    public GaussianBank after(double[] scale, double[] offset) {
        float[] composed = new float[slopes.length];
        for (int at = 0; at < slopes.length; at += 2) {
            int d = at / 2 % dimension;
            composed[at] = (float) (slopes[at] * scale[d]);
            composed[at + 1] = (float) (slopes[at] * offset[d] + slopes[at + 1]);
        }
        return new GaussianBank(this, composed);
    }

    /** n ln(2 pi) + the sum of ln(variance), which HTK calls GCONST. */
    public static double normaliser(float[] variance) {
        double sum = variance.length * LogMath.LOG_TWO_PI;
        double product = 1;
        for (float value : variance) {
            product *= value;
            if (product > 1e200 || product < 1e-200) {
                sum += Math.log(product);
                product = 1;
            }
        }
        return sum + Math.log(product);
    }

    /** The length of the sums that {@link MixtureMath#addMoments} fills for this bank. */
    public int momentsLength() {
        return momentsOffset(count);
    }

    /** Where a Gaussian's sums of w (x - mean) start. Its sums of w (x - mean)^2 and its sum of w follow. */
    int momentsOffset(int gaussian) {
        return gaussian * (2 * stride + 1);
    }

    /** Adds kernel sums to {@code totals}, which holds 1 + 2 n values per Gaussian: weight, sums, squares. */
    public void unpackMoments(float[] sums, int offset, double[] totals) {
        for (int g = 0; g < count; g++) {
            int from = offset + momentsOffset(g);
            int to = g * (1 + 2 * dimension);
            totals[to] += sums[from + 2 * stride];
            for (int d = 0; d < dimension; d++) {
                totals[to + 1 + d] += sums[from + d];
                totals[to + 1 + dimension + d] += sums[from + stride + d];
            }
        }
    }
}
