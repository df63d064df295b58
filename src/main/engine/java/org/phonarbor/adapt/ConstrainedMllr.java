package org.phonarbor.adapt;

import java.util.Arrays;
import java.util.List;
import org.ejml.dense.row.CommonOps_DDRM;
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
    private final boolean large;
    private final OuterProducts gMatrices;
    private final double[][] kVectors;
    private double occupancy = TransformBlock.PRIOR_FRAMES;

    private ConstrainedMllr(TransformBlock block) {
        this.block = block;
        large = block.size() > LARGEST_SMALL;
        gMatrices = new OuterProducts(block.size(), block.size() + 1);
        kVectors = new double[block.size()][block.size() + 1];
    }

    static FeatureTransform estimate(GaussianTable table, AdaptationStatistics statistics) {
        int dimension = table.model().dimension();
        SimpleMatrix transform = SimpleMatrix.identity(dimension + 1);
        List<ConstrainedMllr> blocks =
                TransformBlock.of(table).stream().map(ConstrainedMllr::new).toList();
        blocks.forEach(sums -> sums.addPrior(table));
        statistics.forEach(frame -> blocks.forEach(sums -> sums.add(frame, table)));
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
        double frames = TransformBlock.PRIOR_FRAMES / block.gaussians().length;
        for (int g : block.gaussians()) {
            Gaussian gaussian = table.get(g);
            double[] mean = block.extended(gaussian::mean);
            double[] precisions = new double[block.size()];
            Arrays.setAll(precisions, i -> frames / gaussian.variance(block.first() + i));
            // The expectation of x x' is mean mean', with the variances added to its diagonal.
            gMatrices.add(precisions, mean);
            for (int i = 0; i < block.size(); i++) {
                TransformBlock.add(kVectors[i], precisions[i] * mean[i], mean);
                for (int j = 0; j < block.size(); j++) {
                    gMatrices.addToDiagonal(i, j, precisions[i] * gaussian.variance(block.first() + j));
                }
            }
        }
    }

    /** Adds a frame's terms to n, to each G_i and to each k_i, if it is of this block's stream. */
    private void add(AdaptationStatistics.Frame frame, GaussianTable table) {
        if (!frame.slice().equals(block.slice())) {
            return;
        }
        double[] x = block.extended(d -> frame.values()[d]);
        double[] precisions = new double[block.size()];
        for (int i = 0; i < block.size(); i++) {
            double scaledMean = 0;
            for (int m = 0; m < frame.gaussians().length; m++) {
                Gaussian gaussian = table.get(frame.gaussians()[m]);
                double weight = frame.posteriors()[m] / gaussian.variance(block.first() + i);
                precisions[i] += weight;
                scaledMean += weight * gaussian.mean(block.first() + i);
            }
            TransformBlock.add(kVectors[i], scaledMean, x);
        }
        gMatrices.add(precisions, x);
        occupancy++;
    }

    /**
     * Updates the rows in turn. Given the others, the best row is G^-1 (a p + k), where p is proportional to its
     * cofactors and a solves a^2 p' G^-1 p + a p' G^-1 k = n.
     */
    private SimpleMatrix solve() {
        SimpleMatrix[] inverses = new SimpleMatrix[block.size()];
        Arrays.setAll(inverses, i -> gMatrices.get(i).invert());
        SimpleMatrix transform = SimpleMatrix.identity(block.size() + 1);
        for (int sweep = 0; sweep < (large ? LARGE_SWEEPS : SWEEPS); sweep++) {
            SimpleMatrix inverse = transform.invert();
            for (int i = 0; i < block.size(); i++) {
                SimpleMatrix p = inverse.getColumn(i);
                SimpleMatrix k = new SimpleMatrix(kVectors[i]);
                SimpleMatrix direction = inverses[i].mult(p);
                double quadratic = direction.dot(p);
                double linear = direction.dot(k);
                // The positive root keeps the determinant positive.
                double a = (Math.sqrt(linear * linear + 4 * quadratic * occupancy) - linear) / (2 * quadratic);
                SimpleMatrix row = direction.scale(a).plus(inverses[i].mult(k));
                // One row changes, so the inverse follows by Sherman and Morrison's formula.
                SimpleMatrix change = row.transpose().minus(transform.getRow(i)).mult(inverse);
                CommonOps_DDRM.multAdd(-1 / (1 + change.get(i)), p.getDDRM(), change.getDDRM(), inverse.getDDRM());
                transform.setRow(i, row);
            }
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
                variance[i] = Math.max(variance[i], model.floorOf(places.get(i)));
            }
            return new Gaussian(mean, variance);
        });
    }
}
