package org.phonarbor.study;

import java.util.List;
import java.util.Optional;
import org.phonarbor.align.BoundaryReport;
import org.phonarbor.align.CorpusAlignment;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.progress.Progress;
import org.phonarbor.use.AlignmentRun;
import org.phonarbor.use.Trust;

/** An alignment, what {@link Trust} says of it, and its boundaries against the references if the settings name any. */
public record AlignmentStudy(
        AlignmentRun run, Optional<BoundaryReport> boundaries, String trust, List<AlignedUtterance> toCorrect) {
    public static AlignmentStudy of(AlignmentRun run, Progress progress) {
        Optional<BoundaryReport> boundaries = run.againstReferences(progress);
        Trust trust = run.trust();
        return new AlignmentStudy(run, boundaries, trust.describe(), trust.toCorrectNext());
    }

    public CorpusAlignment alignment() {
        return run.alignment();
    }

    public List<String> warnings() {
        return run.warningsWith(boundaries);
    }
}
