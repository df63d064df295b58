package org.phonarbor.hmm;

/** Makes a model's output distributions depend on the previous frame, as the frame-correlation models do. */
@FunctionalInterface
public interface Constraint {
    /** Wraps the model's ordinary scorer. The result serves one thread. */
    StateScorer scorerOf(AcousticModel model, StateScorer unconstrained);
}
