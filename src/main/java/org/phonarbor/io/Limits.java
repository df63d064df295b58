package org.phonarbor.io;

/**
 * The most that is read from one file. Each limit is far above real use, and shrinks with a small heap, so that a wrong
 * file is refused before it fills the memory. See docs/limits.md.
 */
public final class Limits {
    /** In characters. */
    static final int LONGEST_LINE = 1_000_000;

    private static final long HEAP = Runtime.getRuntime().maxMemory();
    private static final long GIGABYTE = 1L << 30;

    private Limits() {}

    /** The decoded samples of one recording. */
    public static long soundBytes() {
        return HEAP / 2;
    }

    /** The means, variances and weights of one model file. */
    public static long modelNumbers() {
        return Math.min(GIGABYTE / Float.BYTES, HEAP / 32);
    }

    /** A file that is held as bytes, after unpacking. */
    static int fileBytes() {
        return (int) Math.min(GIGABYTE, HEAP / 4);
    }

    /** Decoding a text copies it several times. */
    static int textBytes() {
        return (int) Math.min(GIGABYTE, HEAP / 16);
    }

    /** The lines of a text whose every line becomes an entry. */
    static long lines() {
        return HEAP / 512;
    }
}
