package org.phonarbor.audio;

import java.io.IOException;
import java.nio.file.Path;

/** Reads one family of sound files. */
interface AudioDecoder {
    AudioInfo info(Path file) throws IOException;

    /** Adds as many samples as the file really holds. */
    void decode(Path file, SampleBuffer samples) throws IOException;
}
