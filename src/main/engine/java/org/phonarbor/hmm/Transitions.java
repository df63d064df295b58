package org.phonarbor.hmm;

import java.util.function.ToDoubleBiFunction;
import org.phonarbor.math.LogMath;

/** A named transition matrix. Row 0 is the entry and the last column the exit; neither emits a frame. */
public final class Transitions {
    private final String name;
    private final int size;
    private final float[] probabilities;
    private final double[] logarithms;

    /** Takes over the array, row after row; the caller must not change it afterwards. */
    public Transitions(String name, int size, float[] probabilities) {
        this.name = name;
        this.size = size;
        this.probabilities = probabilities;
        logarithms = new double[size * size];
        for (int cell = 0; cell < logarithms.length; cell++) {
            if (!(probabilities[cell] >= 0 && probabilities[cell] <= 1.01)) {
                throw new IllegalArgumentException(name + ": probability " + probabilities[cell]);
            }
            logarithms[cell] = LogMath.log(probabilities[cell]);
        }
    }

    /**
     * A left-to-right topology, in which each state repeats or moves on to the next.
     *
     * @param stay the probability of each self-loop
     * @param skip the probability of crossing the model without a frame, which makes it a "tee" model
     */
    public static Transitions leftToRight(String name, int emitting, float stay, float skip) {
        int size = emitting + 2;
        float[] matrix = new float[size * size];
        matrix[1] = 1 - skip;
        matrix[size - 1] = skip;
        for (int i = 1; i <= emitting; i++) {
            matrix[i * size + i] = stay;
            matrix[i * size + i + 1] = 1 - stay;
        }
        return new Transitions(name, size, matrix);
    }

    public static String nameFor(String phone) {
        return "T_" + phone;
    }

    public String name() {
        return name;
    }

    /** The number of states, with the entry and the exit. */
    public int size() {
        return size;
    }

    public float probability(int from, int to) {
        return probabilities[from * size + to];
    }

    /**
     * The matrix with time reversed: every arc is turned round, and entry and exit swap. Its rows need not sum to 1.
     */
    public Transitions reversed() {
        return with((from, to) -> probability(size - 1 - to, size - 1 - from));
    }

    /** A matrix of this name and size, with another probability from each state to each. */
    public Transitions with(ToDoubleBiFunction<Integer, Integer> probability) {
        float[] cells = new float[size * size];
        for (int cell = 0; cell < cells.length; cell++) {
            cells[cell] = (float) probability.applyAsDouble(cell / size, cell % size);
        }
        return new Transitions(name, size, cells);
    }

    double logProbability(int from, int to) {
        return logarithms[from * size + to];
    }
}
