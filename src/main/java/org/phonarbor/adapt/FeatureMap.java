package org.phonarbor.adapt;

import java.util.List;
import org.ejml.simple.SimpleMatrix;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Gaussian;

/**
 * An affine map of frames.
 *
 * @param matrix maps a frame with a 1 after it to another such
 */
record FeatureMap(SimpleMatrix matrix) {
    /** This map, applied to the result of an earlier one. */
    FeatureMap after(FeatureMap earlier) {
        return new FeatureMap(matrix.mult(earlier.matrix));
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

    /** The model that fits unmapped frames, as far as diagonal covariances allow. */
    AcousticModel foldInto(AcousticModel model) {
        GaussianTable table = new GaussianTable(model);
        double[][] back = matrix.invert().toArray2();
        return table.with(g -> {
            List<Integer> places = table.sliceOf(g).indices();
            float[] mean = new float[places.size()];
            float[] variance = new float[places.size()];
            for (int i = 0; i < mean.length; i++) {
                double[] row = back[places.get(i)];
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
