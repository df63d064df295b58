package org.phonarbor.hmm;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A physical HMM: a transition matrix and emitting states, as indices into its {@link AcousticModel}. Several names may
 * lead to one.
 */
public final class Hmm {
    private final int matrix;
    private final int[] states;

    public Hmm(int matrix, int... states) {
        this.matrix = matrix;
        this.states = states.clone();
    }

    public int matrix() {
        return matrix;
    }

    /** The number of emitting states. */
    public int length() {
        return states.length;
    }

    /** The state at a position, counted from 0. */
    public int state(int position) {
        return states[position];
    }

    public IntStream states() {
        return Arrays.stream(states);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Hmm hmm && matrix == hmm.matrix && Arrays.equals(states, hmm.states);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(states) + matrix;
    }

    @Override
    public String toString() {
        return matrix + ":" + Arrays.toString(states);
    }
}
