package org.phonarbor.feature;

import org.phonarbor.audio.Audio;

/** Computes single columns of a spectrogram, so that showing a stretch of sound costs the same however long it is. */
public final class Spectrogram {
    private static final int MIN_FFT_SIZE = 512;
    private static final float PRE_EMPHASIS = 0.97f;

    private final Audio audio;
    private final float[] window;
    private final float[] frame;
    private final Spectrum spectrum;

    /** A window of 5 ms shows formants and single pulses; one of 30 ms shows harmonics. Each thread needs its own. */
    public Spectrogram(Audio audio, double windowMs) {
        this.audio = audio;
        // As in Praat, the Gaussian window is twice its effective length.
        window = new float[Math.max(8, (int) (2 * windowMs * audio.sampleRate() / 1000))];
        double sum = 0;
        for (int n = 0; n < window.length; n++) {
            double fromMiddle = (n + 0.5) / window.length - 0.5;
            window[n] = (float) (Math.exp(-48 * fromMiddle * fromMiddle) - Math.exp(-12));
            sum += window[n];
        }
        for (int n = 0; n < window.length; n++) {
            window[n] *= (float) (2 / sum / Audio.FULL_SCALE);
        }
        frame = new float[window.length + 1];
        spectrum = new Spectrum(window.length, Math.max(MIN_FFT_SIZE, Spectrum.sizeFor(window.length)));
    }

    /** The level of each bin from 0 Hz to just below the Nyquist frequency, in dB of full scale after pre-emphasis. */
    public float[] columnAt(double seconds) {
        audio.copy((int) Math.round(seconds * audio.sampleRate()) - window.length / 2 - 1, frame, frame.length);
        for (int n = 0; n < window.length; n++) {
            frame[n] = (frame[n + 1] - PRE_EMPHASIS * frame[n]) * window[n];
        }
        float[] bins = new float[spectrum.bins()];
        spectrum.power(frame, bins);
        for (int k = 0; k < bins.length; k++) {
            bins[k] = (float) (10 * Math.log10(bins[k] + 1e-15));
        }
        return bins;
    }
}
