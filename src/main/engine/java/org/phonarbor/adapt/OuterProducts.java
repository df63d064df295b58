package org.phonarbor.adapt;

import org.ejml.simple.SimpleMatrix;

/** For each i, the sum over vectors x of weight_i x x'. These are the matrices G of {@link ConstrainedMllr}. */
final class OuterProducts {
    private final int length;

    /** Each matrix as its lower triangle, row after row. */
    private final double[][] triangles;

    private final double[] outer;

    OuterProducts(int count, int length) {
        this.length = length;
        outer = new double[length * (length + 1) / 2];
        triangles = new double[count][outer.length];
    }

    void add(double[] weights, double[] x) {
        int cell = 0;
        for (int row = 0; row < x.length; row++) {
            for (int column = 0; column <= row; column++) {
                outer[cell++] = x[row] * x[column];
            }
        }
        for (int i = 0; i < weights.length; i++) {
            TransformBlock.add(triangles[i], weights[i], outer);
        }
    }

    void addToDiagonal(int i, int place, double value) {
        triangles[i][cellOf(place, place)] += value;
    }

    SimpleMatrix get(int i) {
        SimpleMatrix sum = new SimpleMatrix(length, length);
        for (int row = 0; row < length; row++) {
            for (int column = 0; column < length; column++) {
                sum.set(row, column, triangles[i][cellOf(Math.max(row, column), Math.min(row, column))]);
            }
        }
        return sum;
    }

    private static int cellOf(int row, int column) {
        return row * (row + 1) / 2 + column;
    }
}
