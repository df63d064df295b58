package org.phonarbor.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.phonarbor.align.AlignmentFiles;
import org.phonarbor.align.CorpusAlignment;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.progress.Progress;

/** A corpus aligned with its transcripts. */
public final class Alignments {
    private final CorpusAlignment alignment;
    private final Progress progress;

    Alignments(CorpusAlignment alignment, Progress progress) {
        this.alignment = alignment;
        this.progress = progress;
    }

    /** Every utterance in the order of the ids, each with its words and phones, or with why it has none. */
    public List<AlignedUtterance> utterances() {
        return alignment.utterances();
    }

    /** What to know before trusting the result: a stale model, files that could not be used, unknown words. */
    public List<String> warnings() {
        return alignment.allWarnings(Optional.empty());
    }

    /** Writes a TextGrid for each recording, with {@code segments.csv} and {@code confidence.tsv}. */
    public void writeTextGrids(Path folder) {
        new AlignmentFiles(alignment, folder).write(AlignmentFiles.Format.TEXTGRID, progress);
    }
}
