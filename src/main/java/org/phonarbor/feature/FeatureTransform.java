package org.phonarbor.feature;

import org.apiguardian.api.API;
import org.ejml.simple.SimpleMatrix;

/**
 * An affine transform of frames, from o to A o + b. With fewer rows than columns, A also shortens them.
 *
 * @param matrix [A b; 0 1], which acts on a frame extended by a 1, so that transforms compose by multiplication
 */
@API(status = API.Status.INTERNAL)
public record FeatureTransform(SimpleMatrix matrix) {
    /** The composition that applies {@code earlier} first, and then this transform. */
    public FeatureTransform after(FeatureTransform earlier) {
        return new FeatureTransform(matrix.mult(earlier.matrix));
    }

    public Features apply(Features features) {
        int dimension = features.dimension();
        double[][] rows = matrix.toArray2();
        int width = rows.length - 1;
        float[] values = new float[features.frames() * width];
        for (int at = 0; at < values.length; at++) {
            double[] row = rows[at % width];
            double sum = row[dimension];
            for (int d = 0; d < dimension; d++) {
                sum += row[d] * features.get(at / width, d);
            }
            values[at] = (float) sum;
        }
        return new Features(values, width);
    }
}
