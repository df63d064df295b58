package org.phonarbor.feature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.phonarbor.audio.Audio;

/**
 * How a room and a line have marked a recording.
 *
 * @param signalToNoise in dB, between the loud frames and the background; NaN if the sound is too short
 * @param bandwidth the highest frequency at which the speech rises above the background, in Hz
 */
public record SoundQuality(Echo echo, double signalToNoise, double bandwidth) {
    private static final double FRAME_SECONDS = 0.02;

    /** The shares of the frames that count as background and as speech. */
    private static final double QUIET_SHARE = 0.1;

    private static final double LOUD_SHARE = 0.5;

    private static final double OVER_BACKGROUND = 2;

    /** What lies 70 dB below the strongest frequency has leaked from it. */
    private static final double FAINTEST = 1e-7;

    private record Frame(float[] bins, double power) {}

    public static SoundQuality of(Audio sound) {
        List<Frame> frames = framesOf(sound);
        int quiet = (int) (QUIET_SHARE * frames.size());
        if (quiet == 0) {
            return new SoundQuality(Echo.NONE, Double.NaN, Double.NaN);
        }
        frames.sort(Comparator.comparingDouble(Frame::power));
        double[] background = meanOf(frames.subList(0, quiet));
        double[] speech = meanOf(frames.subList((int) ((1 - LOUD_SHARE) * frames.size()), frames.size()));
        double[] all = meanOf(frames);

        double faintest = FAINTEST * Arrays.stream(speech).max().orElseThrow();
        int top = all.length;
        while (top > 0 && (all[top - 1] < OVER_BACKGROUND * background[top - 1] || all[top - 1] < faintest)) {
            top--;
        }
        double ratio = Arrays.stream(speech).sum() / Arrays.stream(background).sum();
        return new SoundQuality(
                EchoEstimate.of(sound), 10 * Math.log10(ratio), 0.5 * sound.sampleRate() * top / all.length);
    }

    /** Digital silence is left out, since it is no room's background. */
    private static List<Frame> framesOf(Audio sound) {
        float[] window = Spectrum.hann((int) (FRAME_SECONDS * sound.sampleRate()));
        Spectrum spectrum = new Spectrum(window.length, Spectrum.sizeFor(window.length));
        float[] samples = new float[window.length];
        List<Frame> frames = new ArrayList<>();
        for (int start = 0; start + window.length <= sound.length(); start += window.length) {
            sound.copy(start, samples, samples.length);
            double offset = 0;
            for (float sample : samples) {
                offset += sample;
            }
            double power = 0;
            for (int n = 0; n < samples.length; n++) {
                samples[n] = (float) (samples[n] - offset / samples.length) * window[n];
                power += samples[n] * samples[n];
            }
            if (power > 0) {
                float[] bins = new float[spectrum.bins()];
                spectrum.power(samples, bins);
                frames.add(new Frame(bins, power));
            }
        }
        return frames;
    }

    private static double[] meanOf(List<Frame> frames) {
        double[] mean = new double[frames.get(0).bins.length];
        for (Frame frame : frames) {
            for (int bin = 0; bin < mean.length; bin++) {
                mean[bin] += frame.bins[bin] / frames.size();
            }
        }
        return mean;
    }
}
