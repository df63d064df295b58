package org.phonarbor.adapt;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/** The count, the mean and the full covariance of the frames of each state. */
public final class StateScatter {
    private final int dimension;
    private final boolean pooled;
    private final double[] counts;
    private final double[][] sums;

    /** The lower triangle of the sum of x x', for each state or, if they are pooled, for all. */
    private final double[][][] squares;

    /** @param pooled whether one covariance serves all the states */
    public StateScatter(int states, int dimension, boolean pooled) {
        this.dimension = dimension;
        this.pooled = pooled;
        counts = new double[states];
        sums = new double[states][dimension];
        squares = new double[pooled ? 1 : states][dimension][];
        Arrays.stream(squares).forEach(rows -> Arrays.setAll(rows, i -> new double[i + 1]));
    }

    public void add(int state, double[] frame) {
        counts[state]++;
        TransformBlock.add(sums[state], 1, frame);
        double[][] rows = squares[pooled ? 0 : state];
        for (int i = 0; i < dimension; i++) {
            TransformBlock.add(rows[i], frame[i], frame);
        }
    }

    int states() {
        return counts.length;
    }

    int dimension() {
        return dimension;
    }

    double count(int state) {
        return counts[state];
    }

    double total() {
        return Arrays.stream(counts).sum();
    }

    /** That of all the frames for a state that has none. */
    SimpleMatrix mean(int state) {
        return counts[state] == 0 ? mean() : new SimpleMatrix(sums[state]).divide(counts[state]);
    }

    SimpleMatrix mean() {
        return new SimpleMatrix(IntStream.range(0, dimension)
                .mapToDouble(d -> Arrays.stream(sums).mapToDouble(sum -> sum[d]).sum() / total())
                .toArray());
    }

    /** The covariance of a state that has frames. */
    SimpleMatrix covariance(int state) {
        return square(state)
                .divide(counts[state])
                .minus(mean(state).mult(mean(state).transpose()));
    }

    /** The covariance of all the frames about their own states' means. */
    SimpleMatrix within() {
        SimpleMatrix all = IntStream.range(0, squares.length)
                .mapToObj(this::square)
                .reduce(SimpleMatrix::plus)
                .orElseThrow();
        return all.divide(total()).minus(between()).minus(mean().mult(mean().transpose()));
    }

    /** The covariance of the states' means. */
    SimpleMatrix between() {
        SimpleMatrix centre = mean();
        SimpleMatrix weighted = new SimpleMatrix(dimension, states());
        IntStream.range(0, states())
                .filter(state -> counts[state] > 0)
                .forEach(state -> weighted.insertIntoThis(
                        0, state, mean(state).minus(centre).scale(Math.sqrt(counts[state] / total()))));
        return weighted.mult(weighted.transpose());
    }

    private SimpleMatrix square(int index) {
        SimpleMatrix full = new SimpleMatrix(dimension, dimension);
        for (int i = 0; i < dimension; i++) {
            for (int j = 0; j < dimension; j++) {
                full.set(i, j, squares[index][Math.max(i, j)][Math.min(i, j)]);
            }
        }
        return full;
    }
}
