package org.phonarbor.audio;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One channel of sound. Samples keep the scale of 16-bit integers, as in HTK, whatever the file's depth. */
public final class Audio {
    public static final float FULL_SCALE = 32768f;

    /** Decoded sound comes in pages, since a heap that has room for two hours may have none for them in one piece. */
    static final int PAGE_BITS = 16;

    private final float[][] pages;
    private final int pageBits;
    private final int length;
    private final int sampleRate;
    private final @Nullable Surroundings surroundings;

    /** Takes over the array, which the caller must not change afterwards. */
    public Audio(float[] samples, int sampleRate) {
        this(new float[][] {samples}, Integer.SIZE - 1, samples.length, sampleRate);
    }

    Audio(float[][] pages, int pageBits, int length, int sampleRate) {
        this(pages, pageBits, length, sampleRate, null);
    }

    private Audio(float[][] pages, int pageBits, int length, int sampleRate, @Nullable Surroundings surroundings) {
        this.surroundings = surroundings;
        this.pages = pages;
        this.pageBits = pageBits;
        this.length = length;
        this.sampleRate = sampleRate;
    }

    /** This sound as a part of a longer recording. */
    public Audio in(@Nullable Surroundings recording) {
        return new Audio(pages, pageBits, length, sampleRate, recording);
    }

    /** Empty if it is a whole short recording. */
    public Optional<Surroundings> surroundings() {
        return Optional.ofNullable(surroundings);
    }

    public int sampleRate() {
        return sampleRate;
    }

    public int length() {
        return length;
    }

    public double seconds() {
        return (double) length / sampleRate;
    }

    public float sample(int index) {
        return pages[index >>> pageBits][index & (1 << pageBits) - 1];
    }

    /** Copies {@code count} samples from {@code start} on; those outside the sound are zero. */
    public void copy(int start, float[] into, int count) {
        int from = Math.max(start, 0);
        int to = Math.min(start + count, length);
        if (to - from < count) {
            Arrays.fill(into, 0, count, 0f);
        }
        while (from < to) {
            float[] page = pages[from >>> pageBits];
            int within = from & (1 << pageBits) - 1;
            int some = Math.min(to - from, page.length - within);
            System.arraycopy(page, within, into, from - start, some);
            from += some;
        }
    }

    /** The samples from {@code start} to just before {@code end}. */
    public Audio span(long start, long end) {
        if (start == 0 && end >= length) {
            return this;
        }
        int last = (int) Math.min(end, length);
        return new Audio(joined((int) Math.min(start, last), last), sampleRate).in(surroundings);
    }

    public Audio resampled(int rate) {
        if (rate == sampleRate) {
            return this;
        }
        float[] samples = pages.length == 1 && pages[0].length == length ? pages[0] : joined(0, length);
        return new Audio(Resampler.between(sampleRate, rate).apply(samples), rate).in(surroundings);
    }

    private float[] joined(int start, int end) {
        float[] samples = new float[end - start];
        copy(start, samples, samples.length);
        return samples;
    }
}
