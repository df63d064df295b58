package org.phonarbor.adapt;

import java.util.Arrays;
import org.ejml.simple.SimpleMatrix;

/**
 * Maximum-likelihood linear regression of the means, with one block-diagonal transform for the whole model (Leggetter
 * and Woodland 1995, "Maximum likelihood linear regression for speaker adaptation of continuous density hidden Markov
 * models"). With x_g a mean extended by a 1, dimension i of that mean moves by w_i' x_g, where
 *
 * <pre>
 * w_i = G_i^-1 k_i
 * G_i = sum_g (n_g + p) x_g x_g' / variance_gi
 * k_i = sum_g s_gi x_g / variance_gi
 * </pre>
 *
 * n_g is the occupancy, s_g the first-order statistics about the old mean, and p the Gaussian's even share of
 * {@link TransformBlock#PRIOR_FRAMES}. The paper solves for the new mean; solving for the shift leaves the means
 * unchanged in any direction that the data do not determine.
 */
final class Mllr {
    private Mllr() {}

    /** The shift of each mean, by Gaussian and dimension. */
    static double[][] shifts(GaussianTable table, AdaptationStatistics.Sums sums) {
        double[][] shifts = table.newVectors();
        for (TransformBlock block : TransformBlock.of(table)) {
            double[][] means = Arrays.stream(block.gaussians())
                    .mapToObj(g -> block.extended(table.get(g)::mean))
                    .toArray(double[][]::new);
            for (int d = block.first(); d < block.first() + block.size(); d++) {
                double[][] gMatrix = new double[block.size() + 1][block.size() + 1];
                double[] kVector = new double[block.size() + 1];
                for (int i = 0; i < means.length; i++) {
                    int g = block.gaussians()[i];
                    double variance = table.get(g).variance(d);
                    double frames = sums.occupancy()[g] + TransformBlock.PRIOR_FRAMES / means.length;
                    TransformBlock.addOuter(gMatrix, frames / variance, means[i]);
                    TransformBlock.add(kVector, sums.deviations()[g][d] / variance, means[i]);
                }
                SimpleMatrix row = new SimpleMatrix(gMatrix).pseudoInverse().mult(new SimpleMatrix(kVector));
                for (int i = 0; i < means.length; i++) {
                    shifts[block.gaussians()[i]][d] = row.dot(new SimpleMatrix(means[i]));
                }
            }
        }
        return shifts;
    }
}
