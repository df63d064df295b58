package org.phonarbor.feature;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * LPC cepstra: the liftered cepstrum of a frame's all-pole model, by the autocorrelation method (Rabiner and Juang
 * 1993, Fundamentals of Speech Recognition, section 3.3).
 *
 * <pre>
 * r_i = sum_n s[n] s[n - i]
 * r_i = sum_k a_k r_|i - k|,  i and k = 1 to p
 * c_n = a_n + sum_k (k / n) c_k a_(n - k),  k = 1 to n - 1
 * </pre>
 *
 * The Levinson-Durbin recursion solves the second line for the p predictor coefficients a; beyond p they are 0. Each
 * thread needs its own.
 */
final class LinearPrediction {
    /**
     * The recursion stops at this ratio of prediction error to energy, since further poles would fit rounding errors.
     */
    private static final double MIN_RELATIVE_ERROR = 1e-12;

    private final Analysis.Cepstra options;
    private final double[] autocorrelation;

    /** a_1 to a_p of s[n] ≈ sum_k a_k s[n - k], from index 1. */
    private final double[] predictor;

    private final double[] previous;
    private final double[] cepstra;

    private final @Nullable WarpedAutocorrelation warped;

    LinearPrediction(Analysis analysis) {
        options = analysis.cepstra();
        warped = analysis.filters().warp().factor() == 1 ? null : new WarpedAutocorrelation(analysis);
        autocorrelation = new double[options.poles() + 1];
        predictor = new double[options.poles() + 1];
        previous = new double[options.poles() + 1];
        cepstra = new double[options.count() + 1];
    }

    /** Writes the liftered cepstra of a windowed frame, from c_1 on. A frame of zeros gives zeros. */
    void cepstraOf(float[] windowed, float[] out, int offset) {
        if (warped == null) {
            autocorrelate(windowed);
        } else {
            warped.of(windowed, autocorrelation);
        }
        solve(out, offset);
    }

    /**
     * Writes the liftered cepstra of an autocorrelation that was found another way, and returns the energy of the
     * prediction error.
     */
    double cepstraOfLags(double[] lags, float[] out, int offset) {
        System.arraycopy(lags, 0, autocorrelation, 0, autocorrelation.length);
        return solve(out, offset);
    }

    private double solve(float[] out, int offset) {
        double error = solveByDurbin();
        for (int n = 1; n < cepstra.length; n++) {
            double sum = n < predictor.length ? predictor[n] : 0;
            for (int k = Math.max(1, n - options.poles()); k < n; k++) {
                sum += k * cepstra[k] * predictor[n - k] / n;
            }
            cepstra[n] = sum;
            out[offset + n - 1] = (float) (sum * options.lifterOf(n));
        }
        return error;
    }

    private void autocorrelate(float[] frame) {
        for (int lag = 0; lag < autocorrelation.length; lag++) {
            double sum = 0;
            for (int n = lag; n < frame.length; n++) {
                sum += (double) frame[n] * frame[n - lag];
            }
            autocorrelation[lag] = sum;
        }
    }

    private double solveByDurbin() {
        Arrays.fill(predictor, 0);
        double error = autocorrelation[0];
        for (int i = 1; i < predictor.length && error > MIN_RELATIVE_ERROR * autocorrelation[0]; i++) {
            double unexplained = autocorrelation[i];
            for (int j = 1; j < i; j++) {
                unexplained -= predictor[j] * autocorrelation[i - j];
            }
            double reflection = unexplained / error;
            System.arraycopy(predictor, 0, previous, 0, i);
            for (int j = 1; j < i; j++) {
                predictor[j] -= reflection * previous[i - j];
            }
            predictor[i] = reflection;
            error *= 1 - reflection * reflection;
        }
        return error;
    }
}
