package org.phonarbor.tying;

/** Measures how much two groups of states differ: what a split gains, and what a merge loses. */
public enum Criterion {
    /** The log likelihood that two Gaussians gain over one, as in HTK's TB. */
    GAIN;

    double separation(Pool a, Pool b) {
        return a.logLikelihood() + b.logLikelihood() - a.logLikelihoodWith(b);
    }
}
