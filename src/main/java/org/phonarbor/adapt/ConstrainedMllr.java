package org.phonarbor.adapt;

import java.util.Arrays;
import java.util.List;
import org.ejml.simple.SimpleMatrix;
import org.phonarbor.hmm.Gaussian;

/**
 * Estimates the affine map of the features under which they are likeliest (Gales, 1998), one block and row at a time.
 */
final class ConstrainedMllr {
    private static final int SWEEPS = 40;

    private final Block block;
    private final double[][][] squares;
    private final double[][] products;
    private double frames = Block.PRIOR_FRAMES;

    private ConstrainedMllr(Block block) {
        this.block = block;
        squares = new double[block.size()][block.size() + 1][block.size() + 1];
        products = new double[block.size()][block.size() + 1];
    }

    static FeatureMap estimate(GaussianTable table, Evidence evidence) {
        int dimension = table.model().dimension();
        SimpleMatrix map = SimpleMatrix.identity(dimension + 1);
        for (Block block : Block.of(table)) {
            ConstrainedMllr sums = new ConstrainedMllr(block);
            sums.addPrior(table);
            evidence.frames().stream()
                    .filter(frame -> frame.slice().equals(block.slice()))
                    .forEach(frame -> sums.add(frame, table));
            SimpleMatrix rows = sums.solve();
            for (int i = 0; i < block.size(); i++) {
                for (int j = 0; j <= block.size(); j++) {
                    map.set(block.placeOf(i), j == block.size() ? dimension : block.placeOf(j), rows.get(i, j));
                }
            }
        }
        return new FeatureMap(map);
    }

    /** The expected sums of frames drawn from every Gaussian alike, for which the identity is best. */
    private void addPrior(GaussianTable table) {
        for (int g : block.gaussians()) {
            Gaussian gaussian = table.get(g);
            double[] mean = block.extended(gaussian::mean);
            for (int i = 0; i < block.size(); i++) {
                double weight = Block.PRIOR_FRAMES / block.gaussians().length / gaussian.variance(block.first() + i);
                Block.addOuter(squares[i], weight, mean);
                Block.add(products[i], weight * mean[i], mean);
                for (int j = 0; j < block.size(); j++) {
                    squares[i][j][j] += weight * gaussian.variance(block.first() + j);
                }
            }
        }
    }

    private void add(Evidence.Frame frame, GaussianTable table) {
        double[] values = block.extended(d -> frame.values()[d]);
        frames++;
        for (int i = 0; i < block.size(); i++) {
            double precision = 0;
            double scaledMean = 0;
            for (int k = 0; k < frame.gaussians().length; k++) {
                Gaussian gaussian = table.get(frame.gaussians()[k]);
                double weight = frame.posteriors()[k] / gaussian.variance(block.first() + i);
                precision += weight;
                scaledMean += weight * gaussian.mean(block.first() + i);
            }
            Block.addOuter(squares[i], precision, values);
            Block.add(products[i], scaledMean, values);
        }
    }

    /**
     * Each row's best value, given the others, is (a p + k) / G, with p its cofactors and a the root of a quadratic.
     */
    private SimpleMatrix solve() {
        int size = block.size();
        List<SimpleMatrix> inverses = Arrays.stream(squares)
                .map(each -> new SimpleMatrix(each).invert())
                .toList();
        SimpleMatrix map = SimpleMatrix.identity(size + 1);
        for (int step = 0; step < SWEEPS * size; step++) {
            int i = step % size;
            SimpleMatrix cofactors = map.invert().getColumn(i);
            SimpleMatrix along = inverses.get(i).mult(cofactors);
            SimpleMatrix wanted = new SimpleMatrix(products[i]);
            double square = along.dot(cofactors);
            double linear = along.dot(wanted);
            // The positive root keeps the determinant positive.
            double root = (Math.sqrt(linear * linear + 4 * square * frames) - linear) / (2 * square);
            map.insertIntoThis(
                    i, 0, along.scale(root).plus(inverses.get(i).mult(wanted)).transpose());
        }
        return map;
    }
}
