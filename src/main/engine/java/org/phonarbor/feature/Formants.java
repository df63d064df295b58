package org.phonarbor.feature;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.simple.SimpleMatrix;
import org.phonarbor.audio.Audio;

/**
 * The resonances of the vocal tract, from the roots of a linear predictor that Burg's method fits (Press and others
 * 1992, Numerical Recipes, section 13.6). The settings are Praat's standard ones: five formants below a ceiling, a
 * Gaussian window of 25 ms, and pre-emphasis from 50 Hz.
 */
public final class Formants {
    private static final int POLES = 10;
    private static final double WINDOW_SECONDS = 0.05;
    private static final double MARGIN_HZ = 50;

    private final Audio part;
    private final double offset;

    /** @param decibels the level of the frame, on any scale */
    public record Frame(List<Double> hertz, double decibels) {}

    /** Prepares the sound between two times. Men's five formants lie below about 5,000 Hz, and women's below 5,500. */
    public Formants(Audio audio, double from, double to, double ceiling) {
        long first = (long) Math.max(0, (from - WINDOW_SECONDS) * audio.sampleRate());
        offset = (double) first / audio.sampleRate();
        part = audio.span(first, (long) ((to + WINDOW_SECONDS) * audio.sampleRate()))
                .resampled((int) Math.min(audio.sampleRate(), 2 * ceiling));
    }

    public Frame at(double seconds) {
        int rate = part.sampleRate();
        float[] raw = new float[(int) (WINDOW_SECONDS * rate) + 1];
        part.copy((int) Math.round((seconds - offset) * rate) - raw.length / 2, raw, raw.length);
        double emphasis = Math.exp(-2 * Math.PI * MARGIN_HZ / rate);
        double[] frame = new double[raw.length - 1];
        double energy = 0;
        for (int n = 0; n < frame.length; n++) {
            double fromMiddle = (n + 0.5) / frame.length - 0.5;
            frame[n] = (raw[n + 1] - emphasis * raw[n]) * (Math.exp(-48 * fromMiddle * fromMiddle) - Math.exp(-12));
            energy += frame[n] * frame[n];
        }
        return new Frame(energy == 0 ? List.of() : resonancesOf(burg(frame), rate), 10 * Math.log10(energy));
    }

    /** The coefficients a of the polynomial 1 + a_1 / z + ... whose roots are the poles. */
    private static double[] burg(double[] frame) {
        double[] forward = frame.clone();
        double[] backward = frame.clone();
        double[] a = new double[POLES + 1];
        a[0] = 1;
        for (int order = 1; order <= POLES; order++) {
            double cross = 0;
            double power = Double.MIN_NORMAL;
            for (int n = order; n < frame.length; n++) {
                cross += forward[n] * backward[n - 1];
                power += forward[n] * forward[n] + backward[n - 1] * backward[n - 1];
            }
            double reflection = -2 * cross / power;
            for (int n = frame.length - 1; n >= order; n--) {
                backward[n] = backward[n - 1] + reflection * forward[n];
                forward[n] += reflection * backward[n - 1];
            }
            double[] before = a.clone();
            for (int k = 1; k <= order; k++) {
                a[k] += reflection * before[order - k];
            }
        }
        return a;
    }

    /** The roots are the eigenvalues of the polynomial's companion matrix. */
    private static List<Double> resonancesOf(double[] a, int rate) {
        SimpleMatrix companion = new SimpleMatrix(POLES, POLES);
        for (int k = 0; k < POLES; k++) {
            companion.set(0, k, -a[k + 1]);
            if (k > 0) {
                companion.set(k, k - 1, 1);
            }
        }
        EigenDecomposition_F64<DMatrixRMaj> roots = DecompositionFactory_DDRM.eig(POLES, false, false);
        return !roots.decompose(companion.getDDRM())
                ? List.of()
                : IntStream.range(0, POLES)
                        .mapToObj(roots::getEigenvalue)
                        .map(root -> Math.atan2(root.imaginary, root.real) * rate / (2 * Math.PI))
                        .filter(hertz -> hertz > MARGIN_HZ && hertz < rate / 2.0 - MARGIN_HZ)
                        .sorted()
                        .toList();
    }
}
