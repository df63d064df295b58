package org.phonarbor.audio;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The tags that music programs put in front of an MP3 or a FLAC file. */
final class Id3Tag {
    static final int HEAD = 10;

    private static final int HAS_FOOTER = 0x10;

    private Id3Tag() {}

    /** The file from where its sound begins. */
    static BufferedInputStream openAfter(Path file) throws IOException {
        BufferedInputStream in = new BufferedInputStream(Files.newInputStream(file), 1 << 14);
        try {
            for (long left = Files.size(file), length = 1; length > 0; left -= length) {
                in.mark(HEAD);
                length = Math.min(left, lengthOf(in.readNBytes(HEAD)));
                in.reset();
                in.skipNBytes(length);
            }
            return in;
        } catch (IOException failure) {
            in.close();
            throw failure;
        }
    }

    /** The whole length of the tag that starts with these bytes; 0 if none does. */
    static int lengthOf(byte[] head) {
        if (head.length < HEAD || head[0] != 'I' || head[1] != 'D' || head[2] != '3') {
            return 0;
        }
        int length = 0;
        for (int at = HEAD - 4; at < HEAD; at++) {
            length = length << 7 | (head[at] & 0x7f);
        }
        return HEAD + length + ((head[5] & HAS_FOOTER) == 0 ? 0 : HEAD);
    }
}
