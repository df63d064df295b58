package org.phonarbor.audio;

import java.util.Arrays;

/** One channel of sound. Samples keep the scale of 16-bit integers, as in HTK, whatever the file's depth. */
public final class Audio {
    public static final float FULL_SCALE = 32768f;

    private final float[] samples;
    private final int sampleRate;

    /** Takes over the array, which the caller must not change afterwards. */
    public Audio(float[] samples, int sampleRate) {
        this.samples = samples;
        this.sampleRate = sampleRate;
    }

    public int sampleRate() {
        return sampleRate;
    }

    public int length() {
        return samples.length;
    }

    public double seconds() {
        return (double) samples.length / sampleRate;
    }

    public float sample(int index) {
        return samples[index];
    }

    /** Copies {@code count} samples from {@code start} on; those outside the sound are zero. */
    public void copy(int start, float[] into, int count) {
        int from = Math.max(start, 0);
        int to = Math.min(start + count, samples.length);
        if (to - from < count) {
            Arrays.fill(into, 0, count, 0f);
        }
        if (to > from) {
            System.arraycopy(samples, from, into, from - start, to - from);
        }
    }

    /** The samples from {@code start} to just before {@code end}. */
    public Audio span(long start, long end) {
        if (start == 0 && end >= samples.length) {
            return this;
        }
        int last = (int) Math.min(end, samples.length);
        return new Audio(Arrays.copyOfRange(samples, (int) Math.min(start, last), last), sampleRate);
    }

    public Audio resampled(int rate) {
        return rate == sampleRate
                ? this
                : new Audio(Resampler.between(sampleRate, rate).apply(samples), rate);
    }
}
