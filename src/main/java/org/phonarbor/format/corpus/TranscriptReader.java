package org.phonarbor.format.corpus;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import org.apiguardian.api.API;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Transcript;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.InputException;

/**
 * A transcript format or a corpus layout. A new one is a class that implements this, and a line in
 * {@link CorpusFiles#READERS}. A reader only lists utterances; {@link CorpusReader} examines their sound and checks
 * their spans.
 */
@API(status = API.Status.INTERNAL)
public interface TranscriptReader {
    /** What a file describes. A corpus is read in the first of these layouts that it has. */
    enum Layout {
        /** One file gives the texts of the recordings in the corpus folder. */
        TABLE,
        /** Each file describes the recording of the same name. */
        BESIDE,
        /** One file names the recordings, wherever they lie. */
        LIST
    }

    /**
     * A file to read.
     *
     * @param id for a file beside a recording, that recording's id
     * @param findings takes what is wrong with a part of the file, while the rest is still used
     */
    record Source(Path file, String id, CorpusFiles corpus, List<Finding> findings) {
        public List<String> lines() {
            return TextFile.lines(file, corpus.options().encoding());
        }

        /** The recording beside the file, as one utterance with this text. */
        public Listing.Entry whole(String text) {
            return new Listing.Entry(
                    id, requireNonNull(corpus.sounds().get(id)), corpus.speakerOf(id), new Transcript(text, file, 0));
        }
    }

    default Layout layout() {
        return Layout.BESIDE;
    }

    /** Whether a file is of this format, by its path within the corpus in lower case. */
    boolean recognises(String name);

    /** Throws {@link InputException} if nothing of the file can be used. */
    Listing read(Source source);

    /** Of several tables or lists in one corpus, the one to read. */
    default Path chosenAmong(List<Path> files, List<Finding> findings) {
        return files.get(files.size() - 1);
    }
}
