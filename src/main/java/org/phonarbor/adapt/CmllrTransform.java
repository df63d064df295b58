package org.phonarbor.adapt;

import java.util.List;
import org.ejml.simple.SimpleMatrix;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Gaussian;

/**
 * The feature transform of constrained MLLR, from o to A o + b, as {@link ConstrainedMllr} estimates it.
 *
 * @param matrix [A b; 0 1], which acts on a frame extended by a 1, so that transforms compose by multiplication
 */
record CmllrTransform(SimpleMatrix matrix) {
    /** The composition that applies {@code earlier} first, and then this transform. */
    CmllrTransform after(CmllrTransform earlier) {
        return new CmllrTransform(matrix.mult(earlier.matrix));
    }

    Features apply(Features features) {
        int dimension = features.dimension();
        double[][] rows = matrix.toArray2();
        float[] values = new float[features.frames() * dimension];
        for (int at = 0; at < values.length; at++) {
            double[] row = rows[at % dimension];
            double sum = row[dimension];
            for (int d = 0; d < dimension; d++) {
                sum += row[d] * features.get(at / dimension, d);
            }
            values[at] = (float) sum;
        }
        return new Features(values, dimension);
    }

    /**
     * The model for untransformed frames: each mean becomes A^-1 (mean - b), and each covariance S the diagonal of A^-1
     * S A^-1'.
     */
    AcousticModel foldInto(AcousticModel model) {
        GaussianTable table = new GaussianTable(model);
        double[][] inverse = matrix.invert().toArray2();
        return table.with(g -> {
            List<Integer> places = table.sliceOf(g).indices();
            float[] mean = new float[places.size()];
            float[] variance = new float[places.size()];
            for (int i = 0; i < mean.length; i++) {
                double[] row = inverse[places.get(i)];
                mean[i] = (float) row[row.length - 1];
                for (int j = 0; j < mean.length; j++) {
                    float factor = (float) row[places.get(j)];
                    mean[i] += factor * table.get(g).mean(j);
                    variance[i] += factor * factor * table.get(g).variance(j);
                }
            }
            return new Gaussian(mean, variance);
        });
    }
}
