package org.phonarbor.recipe;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.HeldOut;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.lexicon.ContextRules;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.PauseStyle;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Modes;
import org.phonarbor.settings.Settings;

/**
 * Everything that training reads from outside, checked.
 *
 * @param findings all of them, the gravest first
 */
public record TrainingInputs(
        Corpus corpus,
        Lexicon lexicon,
        CheckedCorpus checked,
        HeldOut heldOut,
        QuestionSource questions,
        List<Finding> findings,
        PauseStyle pauses,
        ContextRules contexts,
        References references) {
    private static final double FEW_WORDS_SECONDS = 180;

    /** The usable utterances that are trained on. */
    public List<CheckedCorpus.Entry> training() {
        return checked.usable().stream()
                .filter(entry -> !heldOut.contains(entry.id()))
                .toList();
    }

    /** The usable utterances that are kept out of training. */
    public List<CheckedCorpus.Entry> heldOutEntries() {
        return checked.usable().stream()
                .filter(entry -> heldOut.contains(entry.id()))
                .toList();
    }

    public List<Utterance> usable() {
        return checked.usable().stream().map(CheckedCorpus.Entry::utterance).toList();
    }

    /** The phones of each usable utterance before realignment, by id. */
    public Map<String, List<String>> firstPronunciations(boolean shortPauses) {
        Map<String, List<String>> labels = new LinkedHashMap<>();
        checked.usable()
                .forEach(entry -> labels.put(entry.id(), pauses.firstPronunciations(entry.words(), shortPauses)));
        return labels;
    }

    /** The physical triphones of an utterance's labels. */
    public List<Triphone> triphonesOf(List<String> labels) {
        return Triphone.acrossWords(labels, pauses).stream()
                .map(contexts::physical)
                .toList();
    }

    public boolean hasOnlySingleWords() {
        return !checked.usable().isEmpty()
                && checked.usable().stream().allMatch(entry -> entry.words().size() == 1);
    }

    /** What prevents training. */
    public List<Problem> obstacles() {
        return findings.stream()
                .filter(finding -> finding.severity() == Finding.Severity.BLOCKING)
                .map(Finding::problem)
                .toList();
    }

    /** One line on how much speech there is, and how it is used. */
    public String summary() {
        List<Utterance> usable = usable();
        long voices = usable.stream().map(Utterance::speaker).distinct().count();
        String speech = Messages.get("project.summary", usable.size(), voices, durationOf(usable));
        if (!checked.uncut().isEmpty()) {

            speech = (usable.isEmpty() ? "" : speech + " ")
                    + Messages.get("project.uncut", checked.uncut().size(), durationOf(checked.uncut()));
        }
        if (!references.isEmpty()) {
            speech += " "
                    + Messages.get(
                            "project.references", references.byUtterance().size(), references.heldOutCount());
        }
        int unseen = heldOut.utteranceIds().size();
        if (unseen == 0) {
            return speech;
        }
        int speakers = heldOut.speakers().size();
        return speech + " "
                + (speakers == 0
                        ? Messages.get("project.heldOutUtterances", unseen)
                        : Messages.get("project.heldOutSpeakers", speakers, unseen));
    }

    private static String durationOf(List<Utterance> speech) {
        return Messages.duration(speech.stream().mapToDouble(Utterance::seconds).sum());
    }

    /** The settings as training takes them. A few single words gain nothing from English phones, and some lose. */
    public Settings fitted(Settings settings) {
        double seconds = 0;
        int words = 0;
        for (CheckedCorpus.Entry entry : checked.usable()) {
            seconds += entry.utterance().seconds();
            words += entry.words().size();
        }
        boolean fewWords =
                seconds < FEW_WORDS_SECONDS && words < 2 * checked.usable().size();
        return fewWords && settings.is(Keys.START, Modes.Start.MAPPED)
                ? settings.with(Keys.START, Modes.Start.ENERGY)
                : settings;
    }
}
