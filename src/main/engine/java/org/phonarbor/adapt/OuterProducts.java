package org.phonarbor.adapt;

import org.ejml.simple.SimpleMatrix;

/** For each i, the sum over vectors x of weight_i x x'. These are the matrices G of {@link ConstrainedMllr}. */
final class OuterProducts {
    private final double[][][] matrices;

    /** What {@link #addPacked} has added to each matrix, as its lower triangle, row after row. */
    private final double[][] triangles;

    private final double[] outer;

    OuterProducts(int count, int length) {
        matrices = new double[count][length][length];
        outer = new double[length * (length + 1) / 2];
        triangles = new double[count][outer.length];
    }

    void add(double[] weights, double[] x) {
        for (int i = 0; i < weights.length; i++) {
            TransformBlock.addOuter(matrices[i], weights[i], x);
        }
    }

    /** As {@link #add}, but faster for long vectors: it multiplies x x' out once. The sums round differently. */
    void addPacked(double[] weights, double[] x) {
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
        matrices[i][place][place] += value;
    }

    SimpleMatrix get(int i) {
        SimpleMatrix sum = new SimpleMatrix(matrices[i]);
        for (int row = 0; row < sum.getNumRows(); row++) {
            for (int column = 0; column < sum.getNumCols(); column++) {
                int lower = Math.max(row, column);
                sum.set(
                        row,
                        column,
                        sum.get(row, column) + triangles[i][lower * (lower + 1) / 2 + Math.min(row, column)]);
            }
        }
        return sum;
    }
}
