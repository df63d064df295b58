package org.phonarbor.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.apply.BoundaryReport;
import org.phonarbor.apply.CorpusAlignment;
import org.phonarbor.apply.ReadyModel;
import org.phonarbor.apply.Trust;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;

/** An alignment, what {@link Trust} says of it, and its boundaries against the references if the settings name any. */
@API(status = API.Status.INTERNAL)
public record AlignmentStudy(
        CorpusAlignment alignment,
        Optional<BoundaryReport> boundaries,
        String trust,
        List<AlignedUtterance> toCorrect) {

    public static AlignmentStudy run(ReadyModel model, Workers workers, Progress progress) {
        return of(CorpusAlignment.run(model, workers, progress), progress);
    }

    /** Aligns the utterances whose text or boundaries were corrected again, and keeps the others. */
    public AlignmentStudy withCorrected(List<Utterance> corrected, Progress progress) {
        CorpusAlignment revised = alignment;
        for (Utterance utterance : corrected) {
            revised = revised.withCorrected(utterance, progress);
        }
        return of(revised, progress);
    }

    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(alignment.warnings());
        alignment.problems().forEach(problem -> warnings.add(problem.toString()));
        boundaries.ifPresent(report -> report.problems().forEach(problem -> warnings.add(problem.toString())));
        return warnings;
    }

    private static AlignmentStudy of(CorpusAlignment alignment, Progress progress) {
        Trust trust = new Trust(alignment);
        return new AlignmentStudy(
                alignment, BoundaryReport.of(alignment, progress), trust.describe(), trust.toCorrectNext());
    }
}
