package org.phonarbor.feature;

import be.tarsos.dsp.util.fft.FloatFFT;
import java.util.Arrays;

/**
 * The short-time spectrum: the unscaled discrete Fourier transform of a windowed frame y, padded with zeros to N
 * points, a power of two.
 *
 * <pre>X(k) = sum_n y[n] exp(-2 pi i k n / N)</pre>
 *
 * Bin k lies at k / N times the sample rate. Only the magnitude or the power is kept (The HTK Book, "Speech
 * Input/Output"). Each thread needs its own.
 */
final class Spectrum {
    private final int frameLength;
    private final FloatFFT transform;
    private final float[] work;

    Spectrum(int frameLength, int size) {
        this.frameLength = frameLength;
        transform = new FloatFFT(size);
        work = new float[size];
    }

    /** The Hann window, whose copies add up to a constant when they overlap by a half or more. */
    static float[] hann(int length) {
        float[] window = new float[length];
        for (int n = 0; n < length; n++) {
            window[n] = (float) (0.5 - 0.5 * StrictMath.cos(2 * Math.PI * n / length));
        }
        return window;
    }

    static int sizeFor(int frameLength) {
        return Integer.highestOneBit(2 * frameLength - 1);
    }

    /** The number of bins, from DC to just below the Nyquist frequency. */
    int bins() {
        return work.length / 2;
    }

    void power(float[] frame, float[] bins) {
        System.arraycopy(frame, 0, work, 0, frameLength);
        Arrays.fill(work, frameLength, work.length, 0f);
        transform.realForward(work);
        bins[0] = work[0] * work[0];
        for (int k = 1; k < work.length / 2; k++) {
            bins[k] = work[2 * k] * work[2 * k] + work[2 * k + 1] * work[2 * k + 1];
        }
    }

    /** Writes the power of each bin, or else its magnitude. */
    void of(float[] frame, boolean power, float[] bins) {
        power(frame, bins);
        if (!power) {
            for (int k = 0; k < bins.length; k++) {
                bins[k] = (float) Math.sqrt(bins[k]);
            }
        }
    }
}
