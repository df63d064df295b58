package org.phonarbor.hmm;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.phonarbor.math.LogMath;

/**
 * The sufficient statistics of a diagonal Gaussian: the occupancy G, and the sums of x and of x^2 over some frames.
 *
 * <pre>mean = sum x / G,    variance = sum x^2 / G - mean^2</pre>
 *
 * They also give the frames' likelihood, and can be added and subtracted, so clustering never reads the speech.
 */
public final class GaussianStatistics {
    private static final double MIN_VARIANCE = 1e-12;

    private final double[] sums;
    private final double[] squares;
    private double occupancy;

    /** Kept because merging leaves asks for it again and again. NaN until it is needed. */
    private double logLikelihood = Double.NaN;

    /** The statistics of no frames. */
    public GaussianStatistics(int dimension) {
        sums = new double[dimension];
        squares = new double[dimension];
    }

    public static GaussianStatistics of(double occupancy, Gaussian gaussian) {
        return of(occupancy, gaussian.dimension(), gaussian::mean, gaussian::variance);
    }

    /** The statistics of frames whose mean and variance in each dimension are given. */
    public static GaussianStatistics of(
            double occupancy, int dimension, IntToDoubleFunction mean, IntToDoubleFunction variance) {
        GaussianStatistics statistics = new GaussianStatistics(dimension);
        statistics.occupancy = occupancy;
        for (int d = 0; d < dimension; d++) {
            double average = mean.applyAsDouble(d);
            statistics.sums[d] = occupancy * average;
            statistics.squares[d] = occupancy * (variance.applyAsDouble(d) + average * average);
        }
        return statistics;
    }

    /** The sum of the statistics of one or more parts. */
    public static <T> GaussianStatistics sum(List<T> parts, Function<T, GaussianStatistics> statisticsOf) {
        GaussianStatistics total =
                new GaussianStatistics(statisticsOf.apply(parts.get(0)).dimension());
        for (T part : parts) {
            total.add(statisticsOf.apply(part));
        }
        return total;
    }

    /**
     * The one Gaussian that fits the frames of several. Its variance is the mean of their variances plus the variance
     * of their means.
     */
    public static Gaussian merged(List<Gaussian> parts, double... occupancies) {
        GaussianStatistics means = new GaussianStatistics(parts.get(0).dimension());
        GaussianStatistics variances = new GaussianStatistics(means.dimension());
        for (int m = 0; m < parts.size(); m++) {
            means.add(parts.get(m).mean, occupancies[m]);
            variances.add(parts.get(m).variance, occupancies[m]);
        }
        return Gaussian.of(means.dimension(), means::mean, d -> variances.mean(d) + means.variance(d, 0));
    }

    /** Adds a frame that counts {@code weight} times. */
    public void add(float[] frame, double weight) {
        for (int d = 0; d < sums.length; d++) {
            sums[d] += weight * frame[d];
            squares[d] += weight * frame[d] * frame[d];
        }
        occupancy += weight;
        logLikelihood = Double.NaN;
    }

    public void add(GaussianStatistics other) {
        for (int d = 0; d < sums.length; d++) {
            sums[d] += other.sums[d];
            squares[d] += other.squares[d];
        }
        occupancy += other.occupancy;
        logLikelihood = Double.NaN;
    }

    public GaussianStatistics minus(GaussianStatistics part) {
        GaussianStatistics rest = new GaussianStatistics(sums.length);
        rest.occupancy = occupancy - part.occupancy;
        for (int d = 0; d < sums.length; d++) {
            rest.sums[d] = sums[d] - part.sums[d];
            rest.squares[d] = squares[d] - part.squares[d];
        }
        return rest;
    }

    /** The statistics of the same mean and variance, at an occupancy of 1. */
    public GaussianStatistics perFrame() {
        GaussianStatistics one = new GaussianStatistics(sums.length);
        one.occupancy = 1;
        Arrays.setAll(one.sums, this::mean);
        Arrays.setAll(one.squares, d -> squares[d] / occupancy);
        return one;
    }

    /** The expected number of frames. */
    public double occupancy() {
        return occupancy;
    }

    public int dimension() {
        return sums.length;
    }

    public double mean(int d) {
        return sums[d] / occupancy;
    }

    public double variance(int d) {
        return variance(d, MIN_VARIANCE);
    }

    public double variance(int d, double floor) {
        return Math.max(squares[d] / occupancy - mean(d) * mean(d), floor);
    }

    /** The sum of (x - centre)^2 in one dimension. */
    public double squaresAbout(int d, double centre) {
        return squares[d] - 2 * centre * sums[d] + occupancy * centre * centre;
    }

    /** The log likelihood of the frames under some other Gaussian. */
    public double logLikelihoodUnder(Gaussian gaussian) {
        double distance = 0;
        for (int d = 0; d < sums.length; d++) {
            distance += squaresAbout(d, gaussian.mean(d)) / gaussian.variance(d);
        }
        return -0.5 * (occupancy * gaussian.normaliser() + distance);
    }

    /** The log likelihood of the frames under their own Gaussian: -G/2 sum_d (1 + ln(2 pi variance_d)). */
    public double logLikelihood() {
        if (Double.isNaN(logLikelihood)) {
            logLikelihood = logLikelihoodWith(this, 0);
        }
        return logLikelihood;
    }

    /** The log likelihood that these frames and the other's would have under one Gaussian. */
    public double logLikelihoodWith(GaussianStatistics other) {
        return logLikelihoodWith(other, 1);
    }

    /** It multiplies the variances, since one logarithm costs far less than many. */
    private double logLikelihoodWith(GaussianStatistics other, double weight) {
        double frames = occupancy + weight * other.occupancy;
        if (frames <= 0) {
            return 0;
        }
        double scale = 1 / frames;
        double logDeterminant = 0;
        double product = 1;
        for (int d = 0; d < sums.length; d++) {
            double mean = (sums[d] + weight * other.sums[d]) * scale;
            double variance = (squares[d] + weight * other.squares[d]) * scale - mean * mean;
            product *= variance > MIN_VARIANCE ? variance : MIN_VARIANCE;
            if (product > 1e200 || product < 1e-200) {
                logDeterminant += Math.log(product);
                product = 1;
            }
        }
        return -0.5 * frames * (sums.length * (1 + LogMath.LOG_TWO_PI) + logDeterminant + Math.log(product));
    }
}
