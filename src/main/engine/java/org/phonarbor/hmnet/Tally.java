package org.phonarbor.hmnet;

import java.util.Arrays;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.math.LogMath;

/**
 * The sums over a state's frames, and the number of runs that they came in. They give its Gaussian, its self-loop and
 * its likelihood.
 */
final class Tally {
    /** No transition is quite impossible, so that every path keeps a finite score. */
    private static final double MIN_PROBABILITY = 1e-3;

    private final double[] floors;
    private final double[] sums;
    private final double[] squares;
    private int frames;
    private int runs;

    /** @param floors the least variance of each value */
    Tally(double[] floors) {
        this.floors = floors;
        sums = new double[floors.length];
        squares = new double[floors.length];
    }

    int frames() {
        return frames;
    }

    /** Adds the frames from {@code start} to just before {@code end} as one run, unless there are none. */
    void add(float[][] speech, int start, int end) {
        for (int t = start; t < end; t++) {
            float[] frame = speech[t];
            for (int d = 0; d < sums.length; d++) {
                sums[d] += frame[d];
                squares[d] += (double) frame[d] * frame[d];
            }
        }
        frames += end - start;
        runs += end > start ? 1 : 0;
    }

    void add(Tally other) {
        for (int d = 0; d < sums.length; d++) {
            sums[d] += other.sums[d];
            squares[d] += other.squares[d];
        }
        frames += other.frames;
        runs += other.runs;
    }

    /** The likeliest state for these frames. */
    Fit fit() {
        double[] means =
                Arrays.stream(sums).map(sum -> sum / Math.max(1, frames)).toArray();
        double[] precisions = new double[means.length];
        Arrays.setAll(precisions, d -> 1 / Math.max(floors[d], squares[d] / Math.max(1, frames) - means[d] * means[d]));
        double leave = Math.max(MIN_PROBABILITY, Math.min(1 - MIN_PROBABILITY, (double) runs / Math.max(1, frames)));
        return new Fit(
                means,
                precisions,
                0.5
                        * Arrays.stream(precisions)
                                .map(precision -> Math.log(precision) - LogMath.LOG_TWO_PI)
                                .sum(),
                Math.log(1 - leave),
                Math.log(leave));
    }

    /** The log likelihood of the frames and their runs, under their own state. */
    double logLikelihood() {
        return logLikelihoodUnder(fit());
    }

    double logLikelihoodUnder(Fit fit) {
        double distance = 0;
        for (int d = 0; d < sums.length; d++) {
            distance += (squares[d] - 2 * fit.means[d] * sums[d] + frames * fit.means[d] * fit.means[d])
                    * fit.precisions[d];
        }
        return frames * fit.logPeak - distance / 2 + (frames - runs) * fit.logStay + runs * fit.logLeave;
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
            float[] mean = new float[means.length];
            float[] variance = new float[means.length];
            for (int d = 0; d < means.length; d++) {
                mean[d] = (float) means[d];
                variance[d] = (float) (1 / precisions[d]);
            }
            return new Gaussian(mean, variance);
        }
    }
}
