package org.phonarbor.train;

import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.State;

/** The weighted mean and variance of some states' Gaussians. */
final class Moments {
    private final double[] means;
    private final double[] squares;
    private final double[] variances;
    private double weight;

    Moments(int dimension) {
        means = new double[dimension];
        squares = new double[dimension];
        variances = new double[dimension];
    }

    void add(State state, double frames) {
        for (State.Component component : state.components()) {
            double share = frames * component.weight();
            Gaussian gaussian = component.gaussian();
            weight += share;
            for (int d = 0; d < means.length; d++) {
                means[d] += share * gaussian.mean(d);
                squares[d] += share * gaussian.mean(d) * gaussian.mean(d);
                variances[d] += share * gaussian.variance(d);
            }
        }
    }

    double weight() {
        return weight;
    }

    double mean(int d) {
        return means[d] / weight;
    }

    /** The variance of the frames about the means of their own Gaussians. */
    double varianceWithin(int d) {
        return variances[d] / weight;
    }

    /** The one Gaussian that fits all the frames. */
    Gaussian toGaussian() {
        float[] mean = new float[means.length];
        float[] variance = new float[means.length];
        for (int d = 0; d < mean.length; d++) {
            mean[d] = (float) mean(d);
            variance[d] = (float) (varianceWithin(d) + Math.max(0, squares[d] / weight - mean(d) * mean(d)));
        }
        return new Gaussian(mean, variance);
    }
}
