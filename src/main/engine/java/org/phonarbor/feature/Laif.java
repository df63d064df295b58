package org.phonarbor.feature;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.phonarbor.message.InputException;
import org.phonarbor.progress.Progress;

/**
 * Localised affine invariant features (Suzuki, Qiao, Minematsu and Hirose, equation 4):
 *
 * <pre>F = sqrt(m' (Sa + Sb)^-1 m)</pre>
 *
 * where m is the difference between the means of the windows before and after a frame, and Sa and Sb are their full
 * covariances. Each run of {@code blockSize} neighbouring cepstra gives one value, which no invertible affine map of
 * that run changes. The first and last frame are repeated at the edges.
 */
final class Laif {
    /** Ridges that keep a constant window's covariance invertible, and are far too small to show on speech. */
    private static final double ABSOLUTE_RIDGE = 1e-9;

    private static final double RELATIVE_RIDGE = 1e-11;
    private static final int FRAMES_BETWEEN_CHECKS = 2048;

    private final Features x;
    private final int blockSize;
    private final double[] difference;
    private final double[] mean;
    private final double[] deviation;

    /** The band of Sa + Sb that the blocks use: {@code band[k][i]} is the covariance of values i and i + k. */
    private final double[][] band;

    private final DMatrixRMaj block;
    private final double[] solved;
    private final CholeskyDecompositionInner_DDRM cholesky = new CholeskyDecompositionInner_DDRM(true);

    private Laif(Features x, int blockSize) {
        this.x = x;
        this.blockSize = blockSize;
        difference = new double[x.dimension()];
        mean = new double[x.dimension()];
        deviation = new double[x.dimension()];
        band = new double[blockSize][x.dimension()];
        block = new DMatrixRMaj(blockSize, blockSize);
        solved = new double[blockSize];
    }

    static Features of(Features cepstra, int blockSize, LaifWindows windows, Progress progress) {
        InputException.throwIfAny(windows.conflicts(blockSize, cepstra.dimension()));
        Laif laif = new Laif(cepstra, blockSize);
        double[] before = windows.weightsOf(windows.before());
        double[] after = windows.weightsOf(windows.after());
        int width = cepstra.dimension() - blockSize + 1;
        float[] values = new float[cepstra.frames() * width];
        for (int t = 0; t < cepstra.frames(); t++) {
            if (t % FRAMES_BETWEEN_CHECKS == 0) {
                progress.checkCancelled();
            }
            laif.clear();
            laif.addWindow(t - 1, -1, before);
            laif.addWindow(t, 1, after);
            for (int first = 0; first < width; first++) {
                values[t * width + first] = (float) laif.distance(first);
            }
        }
        return new Features(values, width);
    }

    private void clear() {
        Arrays.fill(difference, 0);
        for (double[] diagonal : band) {
            Arrays.fill(diagonal, 0);
        }
    }

    /** Adds the covariance of the window that runs from {@code nearest} in a direction, and its mean with that sign. */
    private void addWindow(int nearest, int direction, double[] weights) {
        int n = mean.length;
        Arrays.fill(mean, 0);
        for (int step = 0; step < weights.length; step++) {
            int t = clamped(nearest + direction * step);
            for (int i = 0; i < n; i++) {
                mean[i] += weights[step] * x.get(t, i);
            }
        }
        for (int step = 0; step < weights.length; step++) {
            int t = clamped(nearest + direction * step);
            for (int i = 0; i < n; i++) {
                deviation[i] = x.get(t, i) - mean[i];
            }
            for (int k = 0; k < blockSize; k++) {
                for (int i = 0; i + k < n; i++) {
                    band[k][i] += weights[step] * deviation[i] * deviation[i + k];
                }
            }
        }
        for (int i = 0; i < n; i++) {
            difference[i] += direction * mean[i];
        }
    }

    /** With Sa + Sb = L L', F is the length of L^-1 m. */
    private double distance(int first) {
        for (int row = 0; row < blockSize; row++) {
            for (int column = 0; column < blockSize; column++) {
                block.unsafe_set(row, column, band[Math.abs(row - column)][first + Math.min(row, column)]);
            }
            block.add(row, row, ABSOLUTE_RIDGE + RELATIVE_RIDGE * band[0][first + row]);
            solved[row] = difference[first + row];
        }
        if (!cholesky.decompose(block)) {
            throw new IllegalStateException("a covariance with a ridge is positive definite");
        }
        TriangularSolver_DDRM.solveL(block.data, solved, blockSize);
        double sum = 0;
        for (double value : solved) {
            sum += value * value;
        }
        return Math.sqrt(sum);
    }

    private int clamped(int t) {
        return Math.max(0, Math.min(x.frames() - 1, t));
    }
}
