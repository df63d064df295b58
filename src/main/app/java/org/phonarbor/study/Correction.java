package org.phonarbor.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.message.Messages;
import org.phonarbor.project.corrections.AddedPronunciations;
import org.phonarbor.project.corrections.CorrectedBoundaries;
import org.phonarbor.project.corrections.CorrectedSexes;
import org.phonarbor.project.corrections.CorrectedTexts;

/** One thing that the user has corrected in a project, as the window and the command line list it. */
public record Correction(Kind kind, String subject, String value) {
    /** What is corrected. */
    public enum Kind {
        PRONUNCIATION,
        TEXT,
        BOUNDARIES,
        SEX
    }

    /** Boundaries are stored under their sound, so only those of {@code speech} can be named. */
    public static List<Correction> allIn(Path project, Corpus speech) {
        List<Correction> all = new ArrayList<>();
        new AddedPronunciations(project)
                .read()
                .forEach(entry -> all.add(new Correction(
                        Kind.PRONUNCIATION,
                        entry.spelling(),
                        entry.pronunciations().get(0).toString())));
        new CorrectedTexts(project)
                .read()
                .forEach(change -> all.add(new Correction(Kind.TEXT, change.utterance(), change.text())));
        speech.utterances().stream()
                .filter(new CorrectedBoundaries(project)::has)
                .forEach(utterance -> all.add(new Correction(Kind.BOUNDARIES, utterance.id(), "")));
        new CorrectedSexes(project)
                .read()
                .forEach((speaker, sex) -> all.add(new Correction(Kind.SEX, speaker, Messages.idOf(sex))));
        return all;
    }

    public void removeFrom(Path project, Corpus speech) {
        switch (kind) {
            case PRONUNCIATION -> new AddedPronunciations(project).remove(subject, value);
            case TEXT -> new CorrectedTexts(project).remove(subject, value);
            case BOUNDARIES -> new CorrectedBoundaries(project).undo(speech.require(subject));
            case SEX -> new CorrectedSexes(project).undo(subject);
        }
    }
}
