package org.phonarbor.audio;

/** The lowest and highest sample of any stretch, found from a summary, so that an hour draws as fast as a second. */
public final class Envelope {
    private static final int BLOCK = 256;

    private final Audio audio;
    private final float[] lows;
    private final float[] highs;
    private final float peak;

    /** The extremes of a stretch. */
    public record Range(float low, float high) {}

    public Envelope(Audio audio) {
        this.audio = audio;
        lows = new float[audio.length() / BLOCK];
        highs = new float[lows.length];
        for (int block = 0; block < lows.length; block++) {
            float low = audio.sample(block * BLOCK);
            float high = low;
            for (int n = block * BLOCK; n < (block + 1) * BLOCK; n++) {
                low = audio.sample(n) < low ? audio.sample(n) : low;
                high = audio.sample(n) > high ? audio.sample(n) : high;
            }
            lows[block] = low;
            highs[block] = high;
        }
        Range whole = between(0, audio.length());
        peak = Math.max(1, Math.max(-whole.low(), whole.high()));
    }

    /** The largest absolute sample, and at least 1. */
    public float peak() {
        return peak;
    }

    /** The extremes from sample {@code start} to just before {@code end}; zero if there is none. */
    public Range between(int start, int end) {
        float low = Float.POSITIVE_INFINITY;
        float high = Float.NEGATIVE_INFINITY;
        int last = Math.min(end, audio.length());
        int n = Math.max(0, start);
        while (n < last) {
            boolean wholeBlock = n % BLOCK == 0 && n + BLOCK <= last;
            low = Math.min(low, wholeBlock ? lows[n / BLOCK] : audio.sample(n));
            high = Math.max(high, wholeBlock ? highs[n / BLOCK] : audio.sample(n));
            n += wholeBlock ? BLOCK : 1;
        }
        return low > high ? new Range(0, 0) : new Range(low, high);
    }
}
