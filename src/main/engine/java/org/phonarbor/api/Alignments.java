package org.phonarbor.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.phonarbor.align.AlignmentFiles;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.progress.Progress;
import org.phonarbor.use.AlignmentRun;

/** A corpus aligned with its transcripts. */
public final class Alignments {
    private final AlignmentRun run;
    private final Progress progress;
    private final List<String> warnings;

    Alignments(AlignmentRun run, Progress progress) {
        this.run = run;
        this.progress = progress;
        warnings = new CopyOnWriteArrayList<>(run.warningsWith(Optional.empty()));
        run.alignment().describeUnknownWords().ifPresent(warnings::add);
    }

    /** Every utterance in the order of the ids, each with its words and phones, or with why it has none. */
    public List<AlignedUtterance> utterances() {
        return run.alignment().utterances();
    }

    /**
     * What to know before trusting the result: a stale model, files that could not be used, unknown words. After
     * writing, they also name the edited files that were replaced.
     */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /**
     * Writes a TextGrid for each recording, with {@code segments.csv} and {@code confidence.tsv}. Of a file that
     * someone has edited it keeps a copy, and says so in {@link #warnings}.
     */
    public void writeTextGrids(Path folder) {
        run.filesIn(folder)
                .save(AlignmentFiles.Format.TEXTGRID, progress)
                .ifPresent(copies -> warnings.add(copies.toString()));
    }
}
