package org.phonarbor.train;

import org.phonarbor.hmm.Beam;

/**
 * The pruning of forward-backward.
 *
 * @param beam prunes the forward pass
 * @param posteriorCutoff a state is dropped at a frame where its posterior is below exp(-posteriorCutoff)
 */
public record Pruning(Beam beam, double posteriorCutoff) {
    /** Leaves out only what is too small for a double. */
    public static final Pruning NONE = new Pruning(Beam.UNPRUNED, 700);
}
