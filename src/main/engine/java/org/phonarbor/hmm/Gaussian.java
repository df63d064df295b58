package org.phonarbor.hmm;

import java.util.function.IntToDoubleFunction;
import org.phonarbor.math.GaussianBank;

/**
 * A normal distribution with diagonal covariance, in n dimensions:
 *
 * <pre>ln N(x) = -(n ln(2 pi) + sum_d ln variance_d + sum_d (x_d - mean_d)^2 / variance_d) / 2</pre>
 */
public final class Gaussian {
    final float[] mean;
    final float[] variance;

    /** Takes over the arrays, which the caller must not change afterwards. */
    public Gaussian(float[] mean, float[] variance) {
        if (mean.length != variance.length) {
            throw new IllegalArgumentException("mean and variance differ in length");
        }
        for (int d = 0; d < mean.length; d++) {
            if (!Float.isFinite(mean[d]) || !Float.isFinite(variance[d]) || variance[d] <= 0) {
                throw new IllegalArgumentException("mean " + mean[d] + ", variance " + variance[d]);
            }
        }
        this.mean = mean;
        this.variance = variance;
    }

    /** Rounds the mean and the variance of each dimension to single precision. */
    public static Gaussian of(int dimension, IntToDoubleFunction mean, IntToDoubleFunction variance) {
        float[] means = new float[dimension];
        float[] variances = new float[dimension];
        for (int d = 0; d < dimension; d++) {
            means[d] = (float) mean.applyAsDouble(d);
            variances[d] = (float) variance.applyAsDouble(d);
        }
        return new Gaussian(means, variances);
    }

    public int dimension() {
        return mean.length;
    }

    public float mean(int index) {
        return mean[index];
    }

    public float variance(int index) {
        return variance[index];
    }

    public float[] means() {
        return mean.clone();
    }

    public float[] variances() {
        return variance.clone();
    }

    /** This Gaussian with its mean moved by so many standard deviations in every dimension. */
    public Gaussian perturbed(float deviations) {
        return of(mean.length, d -> mean[d] + deviations * (float) Math.sqrt(variance[d]), this::variance);
    }

    /** n ln(2 pi) + the sum of ln(variance): HTK's GCONST. */
    public double normaliser() {
        return GaussianBank.normaliser(variance);
    }
}
