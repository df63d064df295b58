package org.phonarbor.audio;

import java.util.Optional;
import java.util.regex.Pattern;

/**
 * What an MP3 encoder notes in a frame before the sound. FFmpeg heeds only the first in a file, so each file that was
 * joined on would be later than the one before.
 *
 * @param delay the samples that are decoded before the original's first
 * @param padding those that the encoder has added at both ends together
 */
record LameTag(long frames, int delay, int padding) {
    /** The samples by which any decoder is late. */
    static final int DECODER_DELAY = 529;

    /** The name, with the flags of all four fields; then the count of frames, other fields, and the two gaps. */
    private static final Pattern TAG = Pattern.compile("(?s)(?:Xing|Info)\\x00\\x00\\x00\\x0f(.{4}).{129}(.{3})");

    /** @param bytes one to a character */
    static Optional<LameTag> in(String bytes) {
        if (!bytes.contains("Xing") && !bytes.contains("Info")) {
            return Optional.empty();
        }
        return TAG.matcher(bytes).results().findFirst().map(found -> {
            int gaps = (int) numberOf(found.group(2));
            return new LameTag(
                    numberOf(found.group(1)),
                    (gaps >> 12) + DECODER_DELAY,
                    (gaps >> 12) + Math.max(DECODER_DELAY, gaps & 0xfff));
        });
    }

    long samples(int rate) {
        return frames * (rate >= 32_000 ? 1152 : 576) - padding;
    }

    private static long numberOf(String bytes) {
        return bytes.chars().asLongStream().reduce(0, (number, next) -> number << Byte.SIZE | next);
    }
}
