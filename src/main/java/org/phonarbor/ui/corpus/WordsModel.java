package org.phonarbor.ui.corpus;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.InputException;
import org.phonarbor.project.ProjectInputs;
import org.phonarbor.project.Variant;
import org.phonarbor.project.corrections.AddedPronunciations;
import org.phonarbor.ui.shared.Jobs;
import org.phonarbor.ui.shared.Loader;
import org.phonarbor.ui.shared.Session;
import org.phonarbor.ui.shared.Ui;

/** The words of the corpus with their pronunciations, and the adding of more. */
final class WordsModel {
    private final Session session;
    private final Loader<List<Row>> rows;
    private final StringProperty complaint = new SimpleStringProperty("");

    /** Where a word's pronunciations come from. */
    enum Source {
        MISSING,
        ADDED,
        KNOWN
    }

    record Row(Word word, long count, Source source) {
        String pronunciations() {
            return word.pronunciations().stream().map(Pronunciation::toString).collect(Collectors.joining("  |  "));
        }
    }

    WordsModel(Session session, Jobs jobs) {
        this.session = session;
        rows = new Loader<>(jobs);
        Ui.follow(this::load, session.inputsProperty(), session.selection().wordsWantedProperty());
    }

    /** The missing words first, and then the commonest. */
    Loader<List<Row>> rows() {
        return rows;
    }

    /** Why the last entry was refused; empty if it was not. */
    ReadOnlyStringProperty complaintProperty() {
        return complaint;
    }

    Set<String> phones() {
        return session.variant().map(Variant::phoneSet).orElse(Set.of());
    }

    /** Says whether the entry is in order. */
    boolean add(String word, String phones) {
        Set<String> allowed = phones();
        try {
            AddedPronunciations.entryOf(word, phones, allowed);
        } catch (InputException wrong) {
            complaint.set(wrong.first().toString());
            return false;
        }
        complaint.set("");
        session.changePronunciations(added -> added.add(word, phones, allowed));
        return true;
    }

    void remove(String word) {
        session.changePronunciations(added -> added.remove(word));
    }

    private void load() {
        Path folder = session.project().folder();
        Map<String, Long> elsewhere = session.selection().wordsWantedProperty().get();
        session.inputs()
                .ifPresent(inputs ->
                        rows.load(progress -> rowsOf(inputs, new AddedPronunciations(folder).read(), elsewhere)));
    }

    private static List<Row> rowsOf(ProjectInputs inputs, List<Word> added, Map<String, Long> elsewhere) {
        Lexicon lexicon = inputs.lexicon();
        UnaryOperator<Word> entry = word -> lexicon.find(word.spelling()).orElse(word);
        Map<Word, Long> counts = inputs.corpus().texts().stream()
                .flatMap(text -> lexicon.wordsOf(text).stream())
                .collect(Collectors.groupingBy(word -> word, HashMap::new, Collectors.counting()));
        elsewhere.forEach((word, count) -> counts.putIfAbsent(entry.apply(new Word(word, List.of())), count));
        Set<Word> own = added.stream().map(entry).collect(Collectors.toSet());
        own.forEach(word -> counts.putIfAbsent(word, 0L));
        return counts.entrySet().stream()
                .map(each -> new Row(
                        each.getKey(),
                        each.getValue(),
                        !each.getKey().isKnown()
                                ? Source.MISSING
                                : own.contains(each.getKey()) ? Source.ADDED : Source.KNOWN))
                .sorted(Comparator.comparing(Row::source)
                        .thenComparingLong(row -> -row.count())
                        .thenComparing(row -> row.word().spelling()))
                .toList();
    }
}
