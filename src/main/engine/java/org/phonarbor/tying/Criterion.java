package org.phonarbor.tying;

import org.phonarbor.hmm.GaussianStatistics;

/** Measures how much two groups of states differ: what a split gains, and what a merge loses. */
public enum Criterion {
    /** The log likelihood that two Gaussians gain over one, as in HTK's TB. */
    GAIN,

    /**
     * The IPA manual's printed distance: the root mean square over dimensions of (mean_a - mean_b) / sqrt(sd_a sd_b).
     */
    DISTANCE;

    double separation(GaussianStatistics a, GaussianStatistics b) {
        if (this == GAIN) {
            return a.logLikelihood() + b.logLikelihood() - a.logLikelihoodWith(b);
        }
        double sum = 0;
        for (int d = 0; d < a.dimension(); d++) {
            double difference = a.mean(d) - b.mean(d);
            sum += difference * difference / Math.sqrt(a.variance(d) * b.variance(d));
        }
        return Math.sqrt(sum / a.dimension());
    }
}
