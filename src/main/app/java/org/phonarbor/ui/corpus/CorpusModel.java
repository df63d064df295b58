package org.phonarbor.ui.corpus;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.collections.transformation.FilteredList;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Groups;
import org.phonarbor.corpus.Sex;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.message.Messages;
import org.phonarbor.recipe.TrainingInputs;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.state.Session;

/** The Corpus view without its controls. */
final class CorpusModel {
    /** Part of an id or a text; or {@code /phone/}; or {@code @speaker}. */
    final StringProperty search = new SimpleStringProperty("");

    final ObservableList<SpeakerRow> speakers = FXCollections.observableArrayList();
    final ObservableList<Map.Entry<String, Integer>> phones = FXCollections.observableArrayList();
    final ObservableList<Finding> findings = FXCollections.observableArrayList();
    private final ObservableList<UtteranceRow> allUtterances = FXCollections.observableArrayList();
    final FilteredList<UtteranceRow> utterances = new FilteredList<>(allUtterances);
    final StringProperty summary = new SimpleStringProperty(Messages.get("corpus.checking"));

    /** What training does with an utterance. */
    enum Use {
        TRAINING,
        HELD_OUT,
        LEFT_OUT
    }

    record UtteranceRow(CheckedCorpus.Entry entry, Use use) {
        Utterance utterance() {
            return entry.utterance();
        }

        String text() {
            return utterance().transcript().text();
        }

        String speaker() {
            return utterance().speaker();
        }

        String useLabel() {
            Finding.Kind fault = entry.leftOutFor();
            return fault == null ? Messages.get(Messages.keyOf("corpus.use", use)) : fault.label();
        }
    }

    record SpeakerRow(String name, Sex sex, int utterances, double seconds, long heldOut, long leftOut) {}

    CorpusModel(Session session) {
        Ui.follow(() -> session.inputs().ifPresent(this::take), session.inputsProperty());
        search.subscribe(text -> utterances.setPredicate(matcher(text.strip())));
    }

    void findPhone(String phone) {
        search.set("/" + phone + "/");
    }

    void findSpeaker(String speaker) {
        search.set("@" + speaker);
    }

    /** Searches for the utterances that a finding is about, and says whether there are any. */
    boolean findSubjectOf(Finding finding) {
        search.set(finding.kind() == Finding.Kind.RARE_PHONE ? "/" + finding.subject() + "/" : finding.subject());
        if (utterances.isEmpty()) {
            search.set("");
            return false;
        }
        return true;
    }

    private void take(TrainingInputs inputs) {
        List<UtteranceRow> rows = new ArrayList<>();
        for (CheckedCorpus.Entry entry : inputs.checked().entries()) {
            Use use = inputs.heldOut().contains(entry.id()) ? Use.HELD_OUT : Use.TRAINING;
            rows.add(new UtteranceRow(entry, entry.isUsable() ? use : Use.LEFT_OUT));
        }
        allUtterances.setAll(rows);
        List<SpeakerRow> all = new ArrayList<>();
        Groups.sorted(rows, UtteranceRow::speaker)
                .forEach((name, own) -> all.add(speakerRow(name, inputs.corpus().sexOf(name), own)));
        speakers.setAll(all);
        phones.setAll(inputs.checked().phoneCounts().entrySet());
        findings.setAll(inputs.findings());
        summary.set(inputs.summary());
    }

    private static SpeakerRow speakerRow(String name, Sex sex, List<UtteranceRow> rows) {
        ToLongFunction<Use> count =
                use -> rows.stream().filter(row -> row.use() == use).count();
        double seconds =
                rows.stream().mapToDouble(row -> row.utterance().seconds()).sum();
        return new SpeakerRow(
                name, sex, rows.size(), seconds, count.applyAsLong(Use.HELD_OUT), count.applyAsLong(Use.LEFT_OUT));
    }

    private static Predicate<UtteranceRow> matcher(String text) {
        if (text.length() > 2 && text.startsWith("/") && text.endsWith("/")) {
            String phone = text.substring(1, text.length() - 1);
            return row -> row.entry().words().stream()
                    .anyMatch(word -> word.pronunciations().get(0).phones().contains(phone)
                            || word.pronunciations().get(0).labels().contains(phone));
        }
        if (text.length() > 1 && text.startsWith("@")) {
            return row -> row.utterance().speaker().equals(text.substring(1));
        }
        String wanted = text.toLowerCase(Locale.ROOT);
        return row ->
                (row.entry().id() + "\n" + row.text()).toLowerCase(Locale.ROOT).contains(wanted);
    }
}
