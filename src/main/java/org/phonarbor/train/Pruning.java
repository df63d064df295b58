package org.phonarbor.train;

import org.phonarbor.hmm.Beam;

/**
 * What forward-backward may leave out.
 *
 * @param posteriorCutoff a state is dropped at a frame where its posterior is below e to minus this
 */
public record Pruning(Beam beam, double posteriorCutoff) {
    /** Leaves out only what is too small for a double. */
    public static final Pruning NONE = new Pruning(Beam.UNPRUNED, 700);
}
