package org.phonarbor.audio;

import java.io.IOException;
import java.nio.file.Path;

/** Reads one family of sound files. */
interface AudioDecoder {
    /** The file is of this family, but holds a codec or a structure that only FFmpeg reads. */
    final class OtherCodec extends IOException {
        private static final long serialVersionUID = 1L;

        OtherCodec(String format) {
            super(format);
        }
    }

    /** Describes the file, with its exact length. */
    AudioInfo info(Path file) throws IOException;

    /** Describes the file quickly. The length may be a little off. */
    default AudioInfo estimate(Path file) throws IOException {
        return info(file);
    }

    /** Adds as many samples as the file really holds. */
    void decode(Path file, SampleSink samples) throws IOException;

    /** How many samples the header promises beyond those of {@link #info}. */
    default long missingSamples(Path file) throws IOException {
        return 0;
    }

    /** The number of sound tracks, of which one is read. */
    default int tracks(Path file) throws IOException {
        return 1;
    }
}
