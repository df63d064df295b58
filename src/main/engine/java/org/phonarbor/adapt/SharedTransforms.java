package org.phonarbor.adapt;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;
import org.phonarbor.feature.FeatureTransform;
import org.phonarbor.hmm.Gaussian;

/**
 * The transforms that all speakers share: LDA, which keeps what tells the states apart, and MLLT, which suits it to
 * diagonal Gaussians.
 */
public final class SharedTransforms {
    private static final int ROUNDS = 10;

    /** Directions with less than this share of the largest variance have none but rounding. */
    private static final double SINGULAR = 1e-9;

    /**
     * Each state's covariance is drawn towards the common one by this many frames, so that a rare state's is not
     * singular.
     */
    private static final double PRIOR_FRAMES = 10;

    private SharedTransforms() {}

    /** A transform, with one Gaussian for each state after it. */
    public record Result(FeatureTransform transform, List<Gaussian> gaussians, Gaussian global) {}

    /**
     * Linear discriminant analysis: the directions in which the states' means differ most against the spread within a
     * state, which becomes 1.
     */
    public static Result lda(StateScatter scatter, int kept) {
        SimpleMatrix whitening = eigenvectorsOf(scatter.within(), true);
        SimpleMatrix rows = eigenvectorsOf(whitening.mult(scatter.between()).mult(whitening.transpose()), false)
                .mult(whitening)
                .rows(0, kept);
        return resultOf(rows, scatter, state -> SimpleMatrix.identity(kept));
    }

    /**
     * The maximum-likelihood linear transform (Gales 1999, "Semi-tied covariance matrices for hidden Markov models").
     * Given the others, row i of A is c G_i^-1 sqrt(n / c G_i^-1 c'), where c holds its cofactors, and G_i is the sum
     * of the states' scatters, each divided by its variance along that row.
     */
    public static Result mllt(StateScatter scatter) {
        int size = scatter.dimension();
        SimpleMatrix within = scatter.within();
        List<SimpleMatrix> covariances = new ArrayList<>();
        for (int state = 0; state < scatter.states(); state++) {
            double n = scatter.count(state);
            covariances.add(
                    n == 0
                            ? within
                            : scatter.covariance(state)
                                    .scale(n)
                                    .plus(PRIOR_FRAMES, within)
                                    .divide(n + PRIOR_FRAMES));
        }
        SimpleMatrix rows = SimpleMatrix.identity(size);
        for (int step = 0; step < ROUNDS * size; step++) {
            int i = step % size;
            SimpleMatrix row = rows.getRow(i);
            double[] outer = row.transpose().mult(row).getDDRM().getData();
            SimpleMatrix sum = new SimpleMatrix(size, size);
            for (int state = 0; state < scatter.states(); state++) {
                double[] covariance = covariances.get(state).getDDRM().getData();
                double variance = 0;
                for (int cell = 0; cell < outer.length; cell++) {
                    variance += outer[cell] * covariance[cell];
                }
                TransformBlock.add(sum.getDDRM().getData(), scatter.count(state) / variance, covariance);
            }
            SimpleMatrix cofactors = rows.invert().getColumn(i);
            SimpleMatrix direction = sum.solve(cofactors);
            rows.setRow(i, direction.scale(Math.sqrt(scatter.total() / direction.dot(cofactors))));
        }
        return resultOf(
                rows, scatter, state -> rows.mult(covariances.get(state)).mult(rows.transpose()));
    }

    private static Result resultOf(SimpleMatrix rows, StateScatter scatter, IntFunction<SimpleMatrix> covariance) {
        SimpleMatrix affine = new SimpleMatrix(rows.getNumRows() + 1, rows.getNumCols() + 1);
        affine.insertIntoThis(0, 0, rows);
        affine.set(rows.getNumRows(), rows.getNumCols(), 1);
        List<Gaussian> gaussians = new ArrayList<>();
        for (int state = 0; state < scatter.states(); state++) {
            gaussians.add(gaussianOf(rows.mult(scatter.mean(state)), covariance.apply(state)));
        }
        SimpleMatrix total = rows.mult(scatter.within().plus(scatter.between())).mult(rows.transpose());
        return new Result(new FeatureTransform(affine), gaussians, gaussianOf(rows.mult(scatter.mean()), total));
    }

    private static Gaussian gaussianOf(SimpleMatrix mean, SimpleMatrix covariance) {
        return Gaussian.of(mean.getNumRows(), mean::get, d -> Math.max(SINGULAR, covariance.get(d, d)));
    }

    /** As rows, by falling eigenvalue. For whitening, each is divided by the root of its eigenvalue. */
    private static SimpleMatrix eigenvectorsOf(SimpleMatrix symmetric, boolean whitening) {
        SimpleSVD<SimpleMatrix> parts = symmetric.svd();
        SimpleMatrix rows = parts.getU().transpose();
        if (whitening) {
            for (int i = 0; i < rows.getNumRows(); i++) {
                double eigenvalue = Math.max(parts.getSingleValue(i), SINGULAR * parts.getSingleValue(0));
                rows.setRow(i, rows.getRow(i).divide(Math.sqrt(eigenvalue)));
            }
        }
        return rows;
    }
}
