package org.phonarbor.feature;

import java.util.SplittableRandom;
import org.phonarbor.audio.Audio;

/**
 * Cuts out a frame of L samples, short enough for speech to be nearly stationary, and prepares it for the Fourier
 * transform: dither, removal of the DC offset, pre-emphasis and the Hamming window, in that order.
 *
 * <pre>
 * y[n] = w[n] (s[n] - k s[n - 1])
 * w[n] = 0.54 - 0.46 cos(2 pi n / (L - 1))
 * </pre>
 *
 * Pre-emphasis offsets the falling spectrum of voiced speech, and the window reduces leakage between frequencies (The
 * HTK Book, "Speech Input/Output").
 */
final class Framer {
    private final Analysis.Frames options;
    private final float[] window;

    Framer(Analysis.Frames options) {
        this.options = options;
        window = new float[options.windowSamples()];
        for (int n = 0; n < window.length; n++) {
            window[n] = options.hamming() ? (float) (0.54 - 0.46 * Math.cos(2 * Math.PI * n / (window.length - 1))) : 1;
        }
    }

    /** Copies frame {@code t} to the start of {@code frame}, without its own mean if the options say so. */
    void cut(Audio audio, int t, float[] frame) {
        audio.copy(t * options.shiftSamples(), frame, window.length);
        if (options.dither() > 0) {
            // Seeded by the frame's number, so that features are the same on every run.
            SplittableRandom noise = new SplittableRandom(t);
            for (int n = 0; n < window.length; n++) {
                frame[n] += (float) (options.dither() * (2 * noise.nextDouble() - 1));
            }
        }
        if (options.removeOffset()) {
            double sum = 0;
            for (int n = 0; n < window.length; n++) {
                sum += frame[n];
            }
            float mean = (float) (sum / window.length);
            for (int n = 0; n < window.length; n++) {
                frame[n] -= mean;
            }
        }
    }

    /** Applies pre-emphasis and the window in place. The first sample stands in for the one before it. */
    void emphasiseAndWindow(float[] frame) {
        float k = (float) options.preEmphasis();
        float previous = frame[0];
        for (int n = 0; n < window.length; n++) {
            float sample = frame[n];
            frame[n] = (sample - k * previous) * window[n];
            previous = sample;
        }
    }

    /** The log energy, ln sum s[n]^2. It is floored at 0, because HTK's -1e10 for digital silence wrecks training. */
    float logEnergy(float[] frame) {
        double sum = 0;
        for (int n = 0; n < window.length; n++) {
            sum += frame[n] * frame[n];
        }
        return (float) Math.log(Math.max(sum, 1));
    }
}
