package org.phonarbor.study;

import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleOperations;
import org.phonarbor.hmm.Transitions;

/** How long an HMM is expected to last, by its transitions alone. */
public final class Durations {
    private Durations() {}

    /** The frames of one visit to a state: 1 / (1 - a_ii). */
    public static double ofVisit(Transitions matrix, int position) {
        return 1 / Math.max(1e-9, 1 - matrix.probability(position + 1, position + 1));
    }

    /**
     * The frames from entry to exit, with skips and returns: e (I - Q)^-1 1, for entry row e and inner transitions Q.
     */
    public static double ofWhole(Transitions matrix) {
        int n = matrix.size() - 2;
        SimpleMatrix leaving = SimpleMatrix.identity(n).elementOp((SimpleOperations.ElementOpReal)
                (from, to, value) -> value - matrix.probability(from + 1, to + 1));
        SimpleMatrix remaining = leaving.pseudoInverse().mult(SimpleMatrix.ones(n, 1));
        return IntStream.range(0, n)
                .mapToDouble(state -> matrix.probability(0, state + 1) * remaining.get(state))
                .sum();
    }
}
