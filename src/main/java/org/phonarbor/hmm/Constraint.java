package org.phonarbor.hmm;

/** Makes a model's output distributions depend on the frame before. */
@FunctionalInterface
public interface Constraint {
    /** A scorer for one thread, given the model's own. */
    StateScorer scorerOf(AcousticModel model, StateScorer unconstrained);
}
