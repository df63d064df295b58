package org.phonarbor.io;

import java.nio.file.Path;
import java.util.List;
import org.phonarbor.message.Problem;

/**
 * The most that is read from one file. Each limit is far above real use, and shrinks with a small heap, so that a wrong
 * file is refused before it fills the memory. See docs/formats.md.
 */
public final class Limits {
    /** The longest line of a text, in characters. */
    static final int MAX_LINE_LENGTH = 1_000_000;

    private static final long HEAP = Runtime.getRuntime().maxMemory();
    private static final long GIGABYTE = 1L << 30;

    private Limits() {}

    /** The most bytes that one recording's decoded samples may take. */
    public static long soundBytes() {
        return HEAP / 8 * 5;
    }

    /** The most means, variances and weights that one model file may hold. */
    public static long modelNumbers() {
        return Math.min(GIGABYTE / Float.BYTES, HEAP / 32);
    }

    /** The largest file that is held as bytes, after unpacking. */
    static int fileBytes() {
        return (int) Math.min(GIGABYTE, HEAP / 4);
    }

    /** The largest text file. It is lower than {@link #fileBytes}, because decoding copies a text several times. */
    static int textBytes() {
        return (int) Math.min(GIGABYTE, HEAP / 16);
    }

    /** The most lines of a text that is read line by line. */
    static long lines() {
        return HEAP / 512;
    }

    /**
     * Refuses a dictionary or a transcript whose lines would not fit. As words or utterances, they take far more room
     * than as text.
     */
    public static List<String> asEntries(List<String> lines, Path file) {
        if (lines.size() > HEAP / 1700) {
            throw Problem.of("io.tooManyLines", HEAP / 1700).in(file).toException();
        }
        return lines;
    }

    /** The most tags and attributes of an XML file that is held as a tree. */
    static long xmlNodes() {
        return HEAP / 512;
    }
}
