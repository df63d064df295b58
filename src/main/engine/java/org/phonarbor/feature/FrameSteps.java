package org.phonarbor.feature;

import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.phonarbor.audio.Audio;

/**
 * One frame after each step from sound to MFCC, for display. The front end's own classes compute the steps.
 *
 * @param spectrum the magnitude or power of each bin, from 0 Hz to just below the Nyquist frequency
 * @param filters the weight of each bin in each mel channel
 * @param cepstra from c1 on, before the utterance's mean is removed
 * @param smoothed the log outputs, rebuilt from the cepstra and their own mean
 */
public record FrameSteps(
        Features samples,
        Features emphasised,
        Features windowed,
        Features spectrum,
        SimpleMatrix filters,
        Features logOutputs,
        Features cepstra,
        Features smoothed) {
    /** Analyses one frame of a sound, which must have the configuration's sample rate. */
    public static FrameSteps of(Audio audio, int frame, Analysis analysis) {
        Analysis.Frames options = analysis.frames();
        int length = options.windowSamples();
        Framer framer = new Framer(options);
        float[] samples = new float[length];
        framer.cut(FrontEnd.heard(audio, options), frame, samples);
        float[] emphasised = samples.clone();
        for (int n = 0; n < length; n++) {
            emphasised[n] -= (float) options.preEmphasis() * samples[Math.max(0, n - 1)];
        }
        float[] windowed = samples.clone();
        framer.emphasiseAndWindow(windowed);

        Spectrum transform = new Spectrum(length, Spectrum.sizeFor(length));
        float[] bins = new float[transform.bins()];
        transform.of(windowed, analysis.filters().power(), bins);
        MelFilterBank bank = new MelFilterBank(analysis.filters(), options.sampleRate(), Spectrum.sizeFor(length));
        float[] outputs = new float[analysis.filters().channels()];
        bank.logOutputs(bins, outputs, 0);
        Features cepstra = new Cepstrum(analysis.cepstra(), outputs.length, false).of(vector(outputs));
        return new FrameSteps(
                vector(samples),
                vector(emphasised),
                vector(windowed),
                vector(bins),
                bank.matrix(bins.length),
                vector(outputs),
                cepstra,
                vector(smoothed(outputs, cepstra, analysis.cepstra())));
    }

    /** The inverse of {@link Cepstrum}'s transform. */
    private static float[] smoothed(float[] outputs, Features cepstra, Analysis.Cepstra options) {
        int channels = outputs.length;
        double level = IntStream.range(0, channels)
                .mapToDouble(j -> outputs[j])
                .average()
                .orElseThrow();
        float[] smoothed = new float[channels];
        for (int j = 0; j < channels; j++) {
            double sum = 0;
            for (int i = 1; i <= cepstra.dimension(); i++) {
                sum += cepstra.get(0, i - 1) / options.lifterOf(i) * Math.cos(Math.PI * i * (j + 0.5) / channels);
            }
            smoothed[j] = (float) (level + Math.sqrt(2.0 / channels) * sum);
        }
        return smoothed;
    }

    private static Features vector(float[] values) {
        return new Features(values, values.length);
    }
}
