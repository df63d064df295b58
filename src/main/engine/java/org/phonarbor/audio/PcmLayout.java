package org.phonarbor.audio;

import javax.sound.sampled.AudioFormat;

/**
 * Where the uncompressed samples of a file lie, and how they are stored.
 *
 * @param offset of the first sample, in bytes
 * @param claimedBytes the length of the samples by the header, or {@link #STREAMED}
 */
record PcmLayout(String name, AudioFormat format, long offset, long claimedBytes) {
    /** The samples run to the end of the file. */
    static final long STREAMED = -1;

    /** A recorder that streams cannot know the length, and writes zero or a value near the largest that fits. */
    private static final long PLACEHOLDER_BYTES = 0x7f000000L;

    /**
     * The claimed length, or {@link #STREAMED} if it is a placeholder. {@code present} is the number of bytes after the
     * header.
     */
    static long lengthMeantBy(long claimed, long present) {
        return claimed <= 0 || (claimed >= PLACEHOLDER_BYTES && (claimed > present || claimed >= 0xffffff00L))
                ? STREAMED
                : claimed;
    }
}
