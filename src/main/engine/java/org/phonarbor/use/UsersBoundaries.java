package org.phonarbor.use;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Word;
import org.phonarbor.project.corrections.CorrectedBoundaries;
import org.phonarbor.score.ReferenceLabels;
import org.phonarbor.settings.Keys;

/** The alignments that the user has made: in the project or, failing that, in a folder of corrected TextGrids. */
public record UsersBoundaries(Setup setup) {
    public Optional<Segmentation> of(Utterance utterance, List<Word> words) {
        return setup.project()
                .flatMap(project -> new CorrectedBoundaries(project.folder()).of(utterance, words))
                .or(() -> referenceOf(utterance).flatMap(reference -> reference.complete(words, utterance.seconds())));
    }

    /** Another corpus may use the same id, and the text may have been corrected since the references were read. */
    public Optional<ReferenceLabels> referenceOf(Utterance utterance) {
        return setup.inputs()
                .filter(inputs -> !setup.settings().isDefault(Keys.REFERENCE))
                .flatMap(inputs -> inputs.references().of(utterance.id()).filter(reference -> {
                    Utterance own = inputs.corpus().require(utterance.id());
                    return own.identity() == utterance.identity()
                            && own.end() == utterance.end()
                            && own.transcript()
                                    .text()
                                    .equals(utterance.transcript().text());
                }));
    }

    /** What the user corrected in the project before the text was changed. */
    public Optional<Segmentation> ofEarlierText(Utterance utterance) {
        return setup.project().flatMap(project -> new CorrectedBoundaries(project.folder()).ofAnyText(utterance));
    }

    /** Whether an alignment shows what the user has made of its utterance, and nothing that they have taken back. */
    public boolean agreesWith(AlignedUtterance aligned, Lexicon lexicon) {
        boolean corrected = aligned.flags().contains(AlignedUtterance.Flag.CORRECTED);
        Utterance utterance = aligned.utterance();
        if (!corrected
                && setup.project()
                        .filter(project -> new CorrectedBoundaries(project.folder()).has(utterance))
                        .isEmpty()) {
            return true;
        }
        Function<Segmentation, List<Segment>> labels = all -> all.phones().stream()
                .map(phone -> new Segment(phone.start(), phone.end(), phone.text()))
                .toList();
        return of(utterance, lexicon.wordsOf(utterance.transcript().text()))
                .map(labels)
                .equals(aligned.aligned().filter(any -> corrected).map(labels));
    }
}
