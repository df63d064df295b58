package org.phonarbor.tying;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.math.LogMath;

/**
 * The Gaussian statistics of a cluster of states: its occupancy G, and the sums of x and of x^2 over its frames. They
 * give the cluster's mean, variance and likelihood, and can be added and subtracted, so clustering never reads the
 * speech.
 */
public final class Pool {
    private static final double MIN_VARIANCE = 1e-12;

    /** The occupancy, then the sums of x, then the sums of x squared. */
    private final double[] moments;

    private final int dimension;
    private final double logLikelihood;

    private Pool(double[] moments) {
        this.moments = moments;
        dimension = moments.length / 2;
        logLikelihood = logLikelihood(moments, moments, 0);
    }

    public static Pool of(double occupancy, Gaussian gaussian) {
        return of(occupancy, gaussian.dimension(), gaussian::mean, gaussian::variance);
    }

    /** The pool of frames whose mean and variance in each dimension are given. */
    public static Pool of(double occupancy, int dimension, IntToDoubleFunction mean, IntToDoubleFunction variance) {
        double[] moments = new double[1 + 2 * dimension];
        moments[0] = occupancy;
        for (int d = 0; d < dimension; d++) {
            double average = mean.applyAsDouble(d);
            moments[1 + d] = occupancy * average;
            moments[1 + dimension + d] = occupancy * (variance.applyAsDouble(d) + average * average);
        }
        return new Pool(moments);
    }

    /** The sum of one or more pools. */
    static Pool sum(List<Pool> pools) {
        double[] total = new double[pools.get(0).moments.length];
        for (Pool pool : pools) {
            double[] more = pool.moments;
            for (int i = 0; i < total.length; i++) {
                total[i] += more[i];
            }
        }
        return new Pool(total);
    }

    Pool minus(Pool part) {
        double[] rest = new double[moments.length];
        for (int i = 0; i < rest.length; i++) {
            rest[i] = moments[i] - part.moments[i];
        }
        return new Pool(rest);
    }

    /** The statistics of the same mean and variance at another occupancy. */
    Pool scaledTo(double occupancy) {
        return new Pool(Arrays.stream(moments)
                .map(moment -> moment * occupancy / moments[0])
                .toArray());
    }

    /** The expected number of frames. */
    public double occupancy() {
        return moments[0];
    }

    public int dimension() {
        return dimension;
    }

    public double mean(int index) {
        return moments[1 + index] / moments[0];
    }

    public double variance(int index) {
        double mean = mean(index);
        return Math.max(moments[1 + dimension + index] / moments[0] - mean * mean, MIN_VARIANCE);
    }

    /** The log likelihood of the frames under their own Gaussian: -G/2 sum_d (1 + ln(2 pi variance_d)). */
    public double logLikelihood() {
        return logLikelihood;
    }

    /** The log likelihood of the frames under some other Gaussian. */
    double logLikelihoodUnder(Gaussian gaussian) {
        double distance = 0;
        for (int d = 0; d < dimension; d++) {
            double mean = gaussian.mean(d);
            distance += (moments[1 + dimension + d] - 2 * mean * moments[1 + d] + moments[0] * mean * mean)
                    / gaussian.variance(d);
        }
        return -0.5 * (moments[0] * gaussian.normaliser() + distance);
    }

    /** The log likelihood that this pool and the other would have as one. */
    double logLikelihoodWith(Pool other) {
        return logLikelihood(moments, other.moments, 1);
    }

    /**
     * The log likelihood of the statistics a + factor b. It multiplies the variances, since one logarithm costs far
     * less than many.
     */
    private static double logLikelihood(double[] a, double[] b, double factor) {
        int n = a.length / 2;
        double occupancy = a[0] + factor * b[0];
        if (occupancy <= 0) {
            return 0;
        }
        double scale = 1 / occupancy;
        double logDeterminant = 0;
        double product = 1;
        for (int d = 1; d <= n; d++) {
            double mean = (a[d] + factor * b[d]) * scale;
            double variance = (a[n + d] + factor * b[n + d]) * scale - mean * mean;
            product *= variance > MIN_VARIANCE ? variance : MIN_VARIANCE;
            if (product > 1e200 || product < 1e-200) {
                logDeterminant += Math.log(product);
                product = 1;
            }
        }
        return -0.5 * occupancy * (n * (1 + LogMath.LOG_TWO_PI) + logDeterminant + Math.log(product));
    }
}
