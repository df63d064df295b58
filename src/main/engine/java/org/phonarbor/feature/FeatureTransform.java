package org.phonarbor.feature;

import java.util.BitSet;
import org.ejml.simple.SimpleMatrix;

/**
 * An affine transform of frames, from o to A o + b. With fewer rows than columns, A also shortens them.
 *
 * @param matrix [A b; 0 1], which acts on a frame extended by a 1, so that transforms compose by multiplication
 */
public record FeatureTransform(SimpleMatrix matrix) {
    /** The composition that applies {@code earlier} first, and then this transform. */
    public FeatureTransform after(FeatureTransform earlier) {
        return new FeatureTransform(matrix.mult(earlier.matrix));
    }

    /** A matrix that is an odd number of frames wide acts on each frame together with its neighbours on both sides. */
    public Features apply(Features features) {
        int dimension = features.dimension();
        int inputs = matrix.getNumCols() - 1;
        int reach = inputs / dimension / 2;
        float[][] columns = new float[inputs + 1][matrix.getNumRows() - 1];
        BitSet used = new BitSet();
        for (int j = 0; j <= inputs; j++) {
            for (int i = 0; i < columns[j].length; i++) {
                columns[j][i] = (float) matrix.get(i, j);
                used.set(j, used.get(j) || (j < inputs && columns[j][i] != 0));
            }
        }
        int[] places = used.stream().toArray();
        float[] frame = new float[columns[0].length];
        float[] values = new float[features.frames() * frame.length];
        for (int t = 0; t < features.frames(); t++) {
            System.arraycopy(columns[inputs], 0, frame, 0, frame.length);
            for (int j : places) {
                int source = Math.max(0, Math.min(features.frames() - 1, t + j / dimension - reach));
                add(frame, columns[j], features.get(source, j % dimension));
            }
            System.arraycopy(frame, 0, values, t * frame.length, frame.length);
        }
        return new Features(values, frame.length);
    }

    /** ln |det A|, which makes a likelihood after the transform comparable with one before it; 0 if A is not square. */
    public double logJacobian() {
        return isSquare() ? Math.log(Math.abs(matrix.determinant())) : 0;
    }

    public boolean isSquare() {
        return matrix.getNumRows() == matrix.getNumCols();
    }

    private static void add(float[] sums, float[] column, float value) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += column[i] * value;
        }
    }
}
