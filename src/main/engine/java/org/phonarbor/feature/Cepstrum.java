package org.phonarbor.feature;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.simple.SimpleMatrix;

/**
 * Mel-frequency cepstral coefficients (Davis and Mermelstein 1980, "Comparison of parametric representations for
 * monosyllabic word recognition in continuously spoken sentences"): the discrete cosine transform of the N log
 * filter-bank outputs m_1 to m_N, liftered.
 *
 * <pre>c_i = (1 + Q/2 sin(pi i / Q)) sqrt(2/N) sum_j m_j cos(pi i (j - 0.5) / N)</pre>
 *
 * The transform nearly decorrelates the channels, which suits diagonal covariances, and its first coefficients describe
 * the spectral envelope. The lifter, of length Q, brings them to similar sizes. c0, when wanted, comes last.
 */
final class Cepstrum {
    private final DMatrixRMaj transform;

    Cepstrum(Analysis.Cepstra options, int channels, boolean withC0) {
        transform = new DMatrixRMaj(options.count() + (withC0 ? 1 : 0), channels);
        for (int row = 0; row < transform.numRows; row++) {
            int i = row < options.count() ? row + 1 : 0;
            double lifter = options.lifterOf(i);
            for (int j = 0; j < channels; j++) {
                transform.set(
                        row, j, lifter * Math.sqrt(2.0 / channels) * Math.cos(Math.PI * i * (j + 0.5) / channels));
            }
        }
    }

    /** The matrix that maps a log spectrum, sampled at {@code points} frequencies, to the static spectral features. */
    static SimpleMatrix matrixFor(Analysis analysis, int points) {
        if (analysis.spec().has(FeatureSpec.Part.FBANK)) {
            return SimpleMatrix.identity(points);
        }
        SimpleMatrix cosines = new SimpleMatrix(
                new Cepstrum(analysis.cepstra(), points, analysis.spec().has(FeatureSpec.Part.C0)).transform);
        if (analysis.spec().has(FeatureSpec.Part.PLP)) {
            // As far as the all-pole model follows the compressed spectrum, PLP cepstra are scaled MFCC.
            return cosines.scale(PerceptualPrediction.COMPRESSION / Math.sqrt(2.0 * points));
        }
        // An all-pole model's log magnitude is sum_n c_n cos(n w), with no factor.
        return analysis.spec().has(FeatureSpec.Part.LPCC) ? cosines.scale(Math.sqrt(2.0 / points)) : cosines;
    }

    Features of(Features logOutputs) {
        DMatrixRMaj channels = new DMatrixRMaj(transform.numCols, 1);
        DMatrixRMaj cepstra = new DMatrixRMaj(transform.numRows, 1);
        float[] values = new float[logOutputs.frames() * transform.numRows];
        for (int t = 0; t < logOutputs.frames(); t++) {
            for (int j = 0; j < transform.numCols; j++) {
                channels.data[j] = logOutputs.get(t, j);
            }
            CommonOps_DDRM.mult(transform, channels, cepstra);
            for (int i = 0; i < transform.numRows; i++) {
                values[t * transform.numRows + i] = (float) cepstra.data[i];
            }
        }
        return new Features(values, transform.numRows);
    }
}
