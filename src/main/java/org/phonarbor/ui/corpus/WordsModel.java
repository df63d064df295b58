package org.phonarbor.ui.corpus;

import java.util.List;
import java.util.Map;
import java.util.Set;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.phonarbor.message.InputException;
import org.phonarbor.project.Variant;
import org.phonarbor.project.corrections.AddedPronunciations;
import org.phonarbor.study.WordList;
import org.phonarbor.ui.shared.Jobs;
import org.phonarbor.ui.shared.Loader;
import org.phonarbor.ui.shared.Session;
import org.phonarbor.ui.shared.Ui;

/** The words of the corpus with their pronunciations, and the adding of more. */
final class WordsModel {
    /** The missing words first, and then the commonest. */
    final Loader<List<WordList.Row>> rows;

    private final Session session;
    private final StringProperty complaint = new SimpleStringProperty("");

    WordsModel(Session session, Jobs jobs) {
        this.session = session;
        rows = new Loader<>(jobs);
        Ui.follow(
                this::load,
                session.variantProperty().map(Variant::inputs),
                session.selection().wordsWantedProperty());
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
        Map<String, Long> elsewhere = session.selection().wordsWantedProperty().get();
        session.variant().ifPresent(variant -> rows.load(progress -> WordList.of(variant, elsewhere)));
    }
}
