package org.phonarbor.hmnet;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.GaussianStatistics;
import org.phonarbor.math.LogMath;

/**
 * The frames of a state, and the number of runs that they came in. They give its Gaussian, its self-loop and its
 * likelihood.
 */
final class Runs {
    /** No transition is quite impossible, so that every path keeps a finite score. */
    private static final double MIN_PROBABILITY = 1e-3;

    private final double[] floors;
    private final GaussianStatistics statistics;
    private int count;

    /** @param floors the least variance of each value */
    Runs(double[] floors) {
        this.floors = floors;
        statistics = new GaussianStatistics(floors.length);
    }

    int frames() {
        return (int) statistics.occupancy();
    }

    /** Adds the frames from {@code start} to just before {@code end} as one run, unless there are none. */
    void add(float[][] speech, int start, int end) {
        for (int t = start; t < end; t++) {
            statistics.add(speech[t], 1);
        }
        count += end > start ? 1 : 0;
    }

    void add(Runs other) {
        statistics.add(other.statistics);
        count += other.count;
    }

    /** The likeliest state for these frames. */
    Fit fit() {
        double[] means = new double[floors.length];
        double[] precisions = new double[floors.length];
        Arrays.setAll(means, d -> frames() == 0 ? 0 : statistics.mean(d));
        Arrays.setAll(precisions, d -> 1 / (frames() == 0 ? floors[d] : statistics.variance(d, floors[d])));
        DoubleStream logs = Arrays.stream(precisions).map(precision -> Math.log(precision) - LogMath.LOG_TWO_PI);
        double leave = Math.max(MIN_PROBABILITY, Math.min(1 - MIN_PROBABILITY, (double) count / Math.max(1, frames())));
        return new Fit(means, precisions, 0.5 * logs.sum(), Math.log(1 - leave), Math.log(leave));
    }

    /** The log likelihood of the frames and their runs, under their own state. */
    double logLikelihood() {
        return logLikelihoodUnder(fit());
    }

    double logLikelihoodUnder(Fit fit) {
        double distance = 0;
        for (int d = 0; d < floors.length; d++) {
            distance += statistics.squaresAbout(d, fit.means[d]) * fit.precisions[d];
        }
        return frames() * fit.logPeak - distance / 2 + (frames() - count) * fit.logStay + count * fit.logLeave;
    }

    /** A diagonal Gaussian with a self-loop. */
    record Fit(double[] means, double[] precisions, double logPeak, double logStay, double logLeave) {
        double logDensity(float[] frame) {
            double distance = 0;
            for (int d = 0; d < means.length; d++) {
                double deviation = frame[d] - means[d];
                distance += deviation * deviation * precisions[d];
            }
            return logPeak - distance / 2;
        }

        Gaussian gaussian() {
            return Gaussian.of(means.length, d -> means[d], d -> 1 / precisions[d]);
        }
    }
}
