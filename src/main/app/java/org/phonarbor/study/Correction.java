package org.phonarbor.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Sex;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.Messages;
import org.phonarbor.project.corrections.AddedPronunciations;
import org.phonarbor.project.corrections.CorrectedBoundaries;
import org.phonarbor.project.corrections.CorrectedSexes;
import org.phonarbor.project.corrections.CorrectedTexts;
import org.phonarbor.project.corrections.Reattachment;

/** One thing that the user has corrected in a project, as the window and the command line list it. */
public record Correction(Kind kind, String subject, String value) {
    /** What is corrected. */
    public enum Kind {
        PRONUNCIATION,
        TEXT,
        BOUNDARIES,
        SEX,
        LOST
    }

    /**
     * Texts and boundaries are named by the utterances of {@code speech} that they are in force for, or else as its
     * findings name them.
     */
    public static List<Correction> allIn(Path project, Corpus speech) {
        List<Correction> all = new ArrayList<>();
        for (Word entry : new AddedPronunciations(project).read()) {
            String phones = entry.pronunciations().get(0).toString();
            all.add(new Correction(Kind.PRONUNCIATION, entry.spelling(), phones));
        }
        new CorrectedTexts(project)
                .inForceIn(speech.utterances())
                .forEach((id, change) -> all.add(new Correction(Kind.TEXT, id, change.text())));
        speech.utterances().stream()
                .filter(new CorrectedBoundaries(project)::has)
                .forEach(utterance -> all.add(new Correction(Kind.BOUNDARIES, utterance.id(), "")));
        speech.findings().stream()
                .filter(finding -> finding.kind() == Finding.Kind.LOST_CORRECTION)
                .forEach(finding -> all.add(new Correction(
                        Kind.LOST, finding.subject(), finding.problem().cause())));
        Map<String, Sex> sexes = new CorrectedSexes(project).read();
        sexes.forEach((speaker, sex) -> all.add(new Correction(Kind.SEX, speaker, Messages.idOf(sex))));
        return all;
    }

    public void removeFrom(Path project, Corpus speech) {
        switch (kind) {
            case PRONUNCIATION -> new AddedPronunciations(project).remove(subject, value);
            case TEXT -> new CorrectedTexts(project).undo(speech.require(subject));
            case LOST -> new Reattachment(project, speech).discard(subject);
            case BOUNDARIES -> new CorrectedBoundaries(project).undo(speech.require(subject));
            case SEX -> new CorrectedSexes(project).undo(subject);
        }
    }
}
