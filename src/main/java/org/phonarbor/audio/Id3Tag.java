package org.phonarbor.audio;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The tag that music programs put in front of an MP3 or a FLAC file. */
final class Id3Tag {
    private static final int HEAD = 10;
    private static final int HAS_FOOTER = 0x10;

    private Id3Tag() {}

    /** The file from where its sound begins. */
    static BufferedInputStream openAfter(Path file) throws IOException {
        BufferedInputStream in = new BufferedInputStream(Files.newInputStream(file), 1 << 14);
        try {
            in.mark(HEAD);
            byte[] head = in.readNBytes(HEAD);
            if (head.length < HEAD || head[0] != 'I' || head[1] != 'D' || head[2] != '3') {
                in.reset();
                return in;
            }
            int length = 0;
            for (int at = HEAD - 4; at < HEAD; at++) {
                length = length << 7 | (head[at] & 0x7f);
            }
            in.skipNBytes(Math.min(Files.size(file) - HEAD, length + ((head[5] & HAS_FOOTER) == 0 ? 0 : HEAD)));
            return in;
        } catch (IOException failure) {
            in.close();
            throw failure;
        }
    }
}
