package org.phonarbor.adapt;

import java.util.Arrays;
import org.ejml.simple.SimpleMatrix;

/**
 * Maximum-likelihood linear regression of the means (Leggetter and Woodland, 1995), with one block-diagonal transform.
 */
final class Mllr {
    private Mllr() {}

    /** It solves for the shift, not the new mean, so that what the data leave open stays as it was. */
    static double[][] shifts(GaussianTable table, Evidence.Sums sums) {
        double[][] shifts = Arrays.stream(sums.deviations())
                .map(each -> new double[each.length])
                .toArray(double[][]::new);
        for (Block block : Block.of(table)) {
            double[][] means = Arrays.stream(block.gaussians())
                    .mapToObj(g -> block.extended(table.get(g)::mean))
                    .toArray(double[][]::new);
            for (int d = block.first(); d < block.first() + block.size(); d++) {
                double[][] squares = new double[block.size() + 1][block.size() + 1];
                double[] products = new double[block.size() + 1];
                for (int i = 0; i < means.length; i++) {
                    int g = block.gaussians()[i];
                    Block.addOuter(
                            squares,
                            (sums.frames()[g] + Block.PRIOR_FRAMES / means.length)
                                    / table.get(g).variance(d),
                            means[i]);
                    Block.add(products, sums.deviations()[g][d] / table.get(g).variance(d), means[i]);
                }
                SimpleMatrix row = new SimpleMatrix(squares).pseudoInverse().mult(new SimpleMatrix(products));
                for (int i = 0; i < means.length; i++) {
                    shifts[block.gaussians()[i]][d] = row.dot(new SimpleMatrix(means[i]));
                }
            }
        }
        return shifts;
    }
}
