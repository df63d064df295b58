package org.phonarbor.ui.corpus;

import java.util.List;
import java.util.Map;
import java.util.Set;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.phonarbor.io.OutputFile;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.InputException;
import org.phonarbor.project.Variant;
import org.phonarbor.project.corrections.AddedPronunciations;
import org.phonarbor.recipe.TrainingInputs;
import org.phonarbor.study.WordExample;
import org.phonarbor.study.WordList;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.work.Jobs;
import org.phonarbor.ui.work.Loader;

/** The words of the corpus with their pronunciations, and the adding of more. */
final class WordsModel {
    /** The missing words first, then the guessed ones, and then the commonest. */
    final Loader<List<WordList.Row>> rows;

    /** Of the chosen word. */
    final Loader<List<WordExample>> examples;

    private final Session session;
    private final Jobs jobs;

    /** Why the last entry was refused; empty if it was not. */
    final StringProperty complaint = new SimpleStringProperty("");

    WordsModel(Session session, Jobs jobs) {
        this.session = session;
        rows = new Loader<>(jobs);
        examples = new Loader<>(jobs);
        this.jobs = jobs;
        ObservableValue<TrainingInputs> inputs = session.variantProperty().map(Variant::inputs);
        Ui.follow(
                this::load,
                inputs,
                session.trainingProperty(),
                session.selection().wordsWantedProperty());
    }

    Set<String> phones() {
        return session.variant().map(Variant::phoneSet).orElse(Set.of());
    }

    /** Adds a pronunciation, perhaps {@code instead} of all that the word has. Says whether it is in order. */
    boolean store(String word, String phones, boolean instead) {
        Set<String> allowed = phones();
        try {
            AddedPronunciations.entryOf(word, phones, allowed);
        } catch (InputException wrong) {
            complaint.set(wrong.first().toString());
            return false;
        }
        complaint.set("");
        session.changePronunciations(added -> {
            if (instead) {
                added.replace(word, phones, allowed);
            } else {
                added.add(word, phones, allowed);
            }
        });
        return true;
    }

    void remove(String word) {
        session.changePronunciations(added -> added.remove(word));
    }

    /** Keeps the guesses among some rows as added pronunciations. */
    void accept(List<WordList.Row> chosen) {
        List<Word> words = chosen.stream()
                .filter(row -> row.source() == WordList.Source.GUESSED)
                .map(WordList.Row::accepted)
                .toList();
        session.changePronunciations(added -> added.addAll(words));
    }

    void findExamples(Word word) {
        session.variant().ifPresent(variant -> examples.load(progress -> WordExample.of(variant, word, progress)));
    }

    void export(OutputFile file) {
        session.variant().ifPresent(variant -> jobs.save(file, output -> WordList.export(variant, output)));
    }

    private void load() {
        Map<String, Long> elsewhere = session.selection().wordsWantedProperty().get();
        session.variant().ifPresent(variant -> rows.load(progress -> WordList.of(variant, elsewhere)));
    }
}
