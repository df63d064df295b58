package org.phonarbor.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.phonarbor.align.BoundaryReport;
import org.phonarbor.align.CorpusAlignment;
import org.phonarbor.align.Trust;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.progress.Progress;

/** An alignment, what {@link Trust} says of it, and its boundaries against the references if the settings name any. */
public record AlignmentStudy(
        CorpusAlignment alignment,
        Optional<BoundaryReport> boundaries,
        String trust,
        List<AlignedUtterance> toCorrect) {

    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(alignment.warnings());
        alignment.problems().forEach(problem -> warnings.add(problem.toString()));
        boundaries.ifPresent(report -> report.problems().forEach(problem -> warnings.add(problem.toString())));
        return warnings;
    }

    public static AlignmentStudy of(CorpusAlignment alignment, Progress progress) {
        Trust trust = new Trust(alignment);
        return new AlignmentStudy(
                alignment, BoundaryReport.of(alignment, progress), trust.describe(), trust.toCorrectNext());
    }
}
