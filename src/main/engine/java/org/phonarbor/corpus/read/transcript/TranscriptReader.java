package org.phonarbor.corpus.read.transcript;

import static java.util.Objects.requireNonNull;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Transcript;
import org.phonarbor.io.Limits;
import org.phonarbor.io.TextFile;
import org.phonarbor.io.WordDocument;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;

/**
 * A transcript format or a corpus layout. A new one is a class that implements this, and a line in
 * {@code CorpusFiles.READERS}. A reader only lists utterances; {@code CorpusReader} examines their sound and checks
 * their spans. A format with times hands its tiers to {@link SpeechTiers}.
 */
public interface TranscriptReader {
    /** What a file describes. */
    enum Layout {
        /** The recording of the same name or, if it has {@link #rows}, those that they name. */
        BESIDE,
        /** The recordings that it names, wherever they lie. It counts where no recording has a text beside it. */
        LIST
    }

    /** What a reader may ask of the corpus that its file lies in. */
    interface Folder {
        Path folder();

        CorpusOptions options();

        /** That of a file, unless it is Unicode: the user's choice, or else a guess; null if there is neither. */
        @Nullable
        Charset encodingOf(Path file);

        /** The sound files, by id. */
        Map<String, Path> sounds();

        /** Whether a name that stands in a file is that of a recording. */
        boolean namesRecording(String name, Path file);
    }

    /** The recording that a transcript belongs to, and its speaker unless the transcript names one. */
    record Target(String id, String speaker, Recording recording) {}

    /**
     * A file to read.
     *
     * @param paired null until its recording is known
     * @param findings takes what is wrong with a part of the file, while the rest is still used
     */
    record Source(Path file, @Nullable Target paired, Folder corpus, List<Finding> findings) {
        public List<String> lines() {
            boolean isWord = CorpusNames.extensionOf(file).equals("docx");
            return Limits.asEntries(isWord ? WordDocument.linesOf(file) : TextFile.lines(file, encoding()), file);
        }

        public @Nullable Charset encoding() {
            return corpus.encodingOf(file);
        }

        public Target target() {
            return requireNonNull(paired);
        }

        /** The recording as one utterance with this text. */
        public Listing.Entry whole(String text) {
            return new Listing.Entry(
                    target().id(), target().recording().file(), target().speaker(), new Transcript(text, file, 0));
        }

        double seconds() {
            return target().recording().info().seconds();
        }

        ReadingChoices choices() {
            return corpus.options().choices();
        }

        /** Reports something at a line of the file, or with 0 of all of it. */
        void report(Finding.Kind kind, String subject, int line, Problem problem) {
            findings.add(new Finding(kind, subject, problem.at(file, line)));
        }

        /** Reports a line that is left out. */
        void skip(int line, Problem problem) {
            report(Finding.Kind.BAD_TEXT, CorpusNames.relativeName(corpus.folder(), file), line, problem);
        }
    }

    default Layout layout() {
        return Layout.BESIDE;
    }

    /** Whether a file is of this format, by its path within the corpus in lower case. */
    boolean recognises(String name);

    /** Whether a file with such a name is really a transcript, where files of many kinds have that ending. */
    default boolean holds(Path file) {
        return true;
    }

    /** Throws {@link InputException} if nothing of the file can be used. */
    Listing read(Source source);

    /** The names of the recordings that the file says it belongs to, the best first. */
    default List<String> linkedMedia(Source source) {
        return List.of();
    }

    /** The rows of a file that names a recording on each; none if it is no such table. */
    default List<TableRow> rows(Source source) {
        return List.of();
    }

    /** Of several lists in one corpus, the one to read. */
    default Path chosenAmong(List<Path> files, List<Finding> findings) {
        return files.get(files.size() - 1);
    }
}
