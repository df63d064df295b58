package org.phonarbor.testing;

import be.tarsos.dsp.util.fft.FloatFFT;
import java.util.Arrays;
import java.util.Random;
import org.phonarbor.audio.Audio;

/** Sound as rooms and lines spoil it, simulated. No time moves. */
public final class Spoilt {
    private static final double FIRST_ECHO_SECONDS = 0.005;

    private Spoilt() {}

    /**
     * With a tail of noise that falls by 60 dB in {@code decaySeconds}, and has {@code ratio} times the sound's energy.
     */
    public static Audio echo(Audio sound, double decaySeconds, double ratio, Random random) {
        int rate = sound.sampleRate();
        int length = (int) (decaySeconds * rate);
        float[] room = new float[2 * Integer.highestOneBit(sound.length() + length)];
        for (int n = (int) (FIRST_ECHO_SECONDS * rate); n < length; n++) {
            room[n] = (float) (random.nextGaussian() * Math.pow(10, -3.0 * n / length));
        }
        float scale = (float) Math.sqrt(ratio / energyOf(room));
        for (int n = 0; n < length; n++) {
            room[n] *= scale;
        }
        room[0] = 1;

        float[] samples = new float[room.length];
        sound.copy(0, samples, sound.length());
        FloatFFT transform = new FloatFFT(room.length);
        transform.realForward(room);
        transform.realForward(samples);
        samples[0] *= room[0];
        samples[1] *= room[1];
        for (int k = 2; k < room.length; k += 2) {
            float real = samples[k] * room[k] - samples[k + 1] * room[k + 1];
            samples[k + 1] = samples[k] * room[k + 1] + samples[k + 1] * room[k];
            samples[k] = real;
        }
        transform.realInverse(samples, true);
        return unclipped(Arrays.copyOf(samples, sound.length()), rate);
    }

    /** With noise some dB below it. A {@code slope} of 0 is white noise, 1 is pink and 2 is brown. */
    public static Audio noise(Audio sound, double decibels, double slope, Random random) {
        float[] noise = new float[2 * Integer.highestOneBit(sound.length())];
        for (int k = 2; k < noise.length; k++) {
            double hertz = Math.max(20, k * 0.5 * sound.sampleRate() / noise.length);
            noise[k] = (float) (random.nextGaussian() * Math.pow(hertz, -slope / 2));
        }
        new FloatFFT(noise.length).realInverse(noise, true);
        return mixed(sound, new Audio(noise, sound.sampleRate()), decibels);
    }

    /** With another sound some dB below it, repeated as often as needed. */
    public static Audio mixed(Audio sound, Audio other, double decibels) {
        float[] samples = new float[sound.length()];
        float[] added = new float[sound.length()];
        for (int n = 0; n < samples.length; n++) {
            samples[n] = sound.sample(n);
            added[n] = other.sample(n % other.length());
        }
        float scale = (float) (Math.sqrt(energyOf(samples) / energyOf(added)) * Math.pow(10, -decibels / 20));
        for (int n = 0; n < samples.length; n++) {
            samples[n] += scale * added[n];
        }
        return unclipped(samples, sound.sampleRate());
    }

    /** With nothing above 4 kHz, and little below 300 Hz. */
    public static Audio telephone(Audio sound) {
        Audio narrow = sound.resampled(8000).resampled(sound.sampleRate());
        float[] samples = new float[narrow.length()];
        narrow.copy(0, samples, samples.length);
        float pole = (float) Math.exp(-2 * Math.PI * 200 / sound.sampleRate());
        for (int pass = 0; pass < 3; pass++) {
            float before = 0;
            float out = 0;
            for (int n = 0; n < samples.length; n++) {
                out = pole * (out + samples[n] - before);
                before = samples[n];
                samples[n] = out;
            }
        }
        return unclipped(samples, sound.sampleRate());
    }

    private static double energyOf(float[] samples) {
        double energy = 0;
        for (float sample : samples) {
            energy += (double) sample * sample;
        }
        return energy;
    }

    private static Audio unclipped(float[] samples, int rate) {
        float peak = 0;
        for (float sample : samples) {
            peak = Math.max(peak, Math.abs(sample));
        }
        float scale = Math.min(1, 0.95f * Audio.FULL_SCALE / peak);
        for (int n = 0; n < samples.length; n++) {
            samples[n] *= scale;
        }
        return new Audio(samples, rate);
    }
}
