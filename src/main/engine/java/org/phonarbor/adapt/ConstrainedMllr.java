package org.phonarbor.adapt;

import java.util.Arrays;
import java.util.List;
import org.ejml.simple.SimpleMatrix;
import org.phonarbor.feature.FeatureTransform;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Gaussian;

/**
 * Constrained MLLR, also called fMLLR (Gales 1998, "Maximum likelihood linear transformations for HMM-based speech
 * recognition"): the affine transform W = [A b] of the features under which the speech is likeliest. With x_t the frame
 * extended by a 1, and w_i row i of W, it maximises
 *
 * <pre>
 * Q   = n ln det A + sum_i (w_i k_i - w_i G_i w_i' / 2)
 * G_i = sum_t sum_g gamma_t(g) x_t x_t' / variance_gi
 * k_i = sum_t sum_g gamma_t(g) x_t mean_gi / variance_gi
 * </pre>
 *
 * where n is the number of frames. The determinant couples the rows, so they are updated in turn, many times over. A is
 * block-diagonal, and each {@link TransformBlock} is estimated by itself, with a prior.
 */
public final class ConstrainedMllr {
    private static final int SWEEPS = 40;
    private static final int LARGE_SWEEPS = 8;
    private static final int LARGEST_SMALL = 20;

    private final TransformBlock block;
    private final double[][][] gMatrices;
    private final double[][] kVectors;

    /** What the frames add to each G of a large block, and one frame's x x', as lower triangles in a row. */
    private final double[][] triangles;

    private final double[] outer;
    private double occupancy = TransformBlock.PRIOR_FRAMES;

    private ConstrainedMllr(TransformBlock block) {
        this.block = block;
        gMatrices = new double[block.size()][block.size() + 1][block.size() + 1];
        triangles = new double[block.size()][(block.size() + 1) * (block.size() + 2) / 2];
        outer = new double[triangles[0].length];
        kVectors = new double[block.size()][block.size() + 1];
    }

    static FeatureTransform estimate(GaussianTable table, AdaptationStatistics statistics) {
        int dimension = table.model().dimension();
        SimpleMatrix transform = SimpleMatrix.identity(dimension + 1);
        List<ConstrainedMllr> blocks =
                TransformBlock.of(table).stream().map(ConstrainedMllr::new).toList();
        blocks.forEach(sums -> sums.addPrior(table));
        statistics.forEach(frame -> blocks.stream()
                .filter(sums -> frame.slice().equals(sums.block.slice()))
                .forEach(sums -> sums.add(frame, table)));
        for (ConstrainedMllr sums : blocks) {
            TransformBlock block = sums.block;
            SimpleMatrix rows = sums.solve();
            for (int i = 0; i < block.size(); i++) {
                for (int j = 0; j <= block.size(); j++) {
                    transform.set(block.placeOf(i), j == block.size() ? dimension : block.placeOf(j), rows.get(i, j));
                }
            }
        }
        return new FeatureTransform(transform);
    }

    /**
     * Adds the expected statistics of frames drawn evenly from the model's Gaussians. Alone, they give the identity.
     */
    private void addPrior(GaussianTable table) {
        for (int g : block.gaussians()) {
            Gaussian gaussian = table.get(g);
            double[] mean = block.extended(gaussian::mean);
            for (int i = 0; i < block.size(); i++) {
                double weight =
                        TransformBlock.PRIOR_FRAMES / block.gaussians().length / gaussian.variance(block.first() + i);
                TransformBlock.addOuter(gMatrices[i], weight, mean);
                TransformBlock.add(kVectors[i], weight * mean[i], mean);
                for (int j = 0; j < block.size(); j++) {
                    gMatrices[i][j][j] += weight * gaussian.variance(block.first() + j);
                }
            }
        }
    }

    private boolean isLarge() {
        return block.size() > LARGEST_SMALL;
    }

    private void add(AdaptationStatistics.Frame frame, GaussianTable table) {
        double[] values = block.extended(d -> frame.values()[d]);
        occupancy++;
        for (int i = 0, at = 0; isLarge() && i < values.length; i++) {
            for (int j = 0; j <= i; j++) {
                outer[at++] = values[i] * values[j];
            }
        }
        for (int i = 0; i < block.size(); i++) {
            double precision = 0;
            double scaledMean = 0;
            for (int k = 0; k < frame.gaussians().length; k++) {
                Gaussian gaussian = table.get(frame.gaussians()[k]);
                double weight = frame.posteriors()[k] / gaussian.variance(block.first() + i);
                precision += weight;
                scaledMean += weight * gaussian.mean(block.first() + i);
            }
            if (isLarge()) {
                TransformBlock.add(triangles[i], precision, outer);
            } else {
                TransformBlock.addOuter(gMatrices[i], precision, values);
            }
            TransformBlock.add(kVectors[i], scaledMean, values);
        }
    }

    /**
     * Updates the rows in turn. Given the others, the best row is G^-1 (a p + k), where p is proportional to its
     * cofactors and a solves a^2 p' G^-1 p + a p' G^-1 k = n.
     */
    private SimpleMatrix solve() {
        int size = block.size();
        for (int row = 0; isLarge() && row < size; row++) {
            for (int cell = 0; cell < (size + 1) * (size + 1); cell++) {
                int high = Math.max(cell / (size + 1), cell % (size + 1));
                gMatrices[row][cell / (size + 1)][cell % (size + 1)] +=
                        triangles[row][high * (high + 1) / 2 + Math.min(cell / (size + 1), cell % (size + 1))];
            }
        }
        List<SimpleMatrix> inverses = Arrays.stream(gMatrices)
                .map(each -> new SimpleMatrix(each).invert())
                .toList();
        SimpleMatrix transform = SimpleMatrix.identity(size + 1);
        for (int step = 0; step < (isLarge() ? LARGE_SWEEPS : SWEEPS) * size; step++) {
            int i = step % size;
            SimpleMatrix cofactors = transform.invert().getColumn(i);
            SimpleMatrix scaledCofactors = inverses.get(i).mult(cofactors);
            SimpleMatrix kVector = new SimpleMatrix(kVectors[i]);
            double quadratic = scaledCofactors.dot(cofactors);
            double linear = scaledCofactors.dot(kVector);
            // The positive root keeps the determinant positive.
            double root = (Math.sqrt(linear * linear + 4 * quadratic * occupancy) - linear) / (2 * quadratic);
            transform.insertIntoThis(
                    i,
                    0,
                    scaledCofactors
                            .scale(root)
                            .plus(inverses.get(i).mult(kVector))
                            .transpose());
        }
        return transform;
    }

    /**
     * The model for untransformed frames: each mean becomes A^-1 (mean - b), and each covariance S the diagonal of A^-1
     * S A^-1'.
     */
    public static AcousticModel foldInto(AcousticModel model, FeatureTransform transform) {
        GaussianTable table = new GaussianTable(model);
        double[][] inverse = transform.matrix().invert().toArray2();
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
