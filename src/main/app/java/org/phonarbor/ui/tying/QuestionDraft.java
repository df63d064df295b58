package org.phonarbor.ui.tying;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.phonarbor.lexicon.Question;

/** The questions as the user is editing them. */
final class QuestionDraft {
    private final ObservableList<Question> questions = FXCollections.observableArrayList();
    private List<Question> original = List.of();
    private Runnable onEdit = () -> {};

    /** Goes up whenever the questions were replaced by stored ones. */
    final IntegerProperty starts = new SimpleIntegerProperty();

    void onEdit(Runnable action) {
        onEdit = action;
    }

    ObservableList<Question> all() {
        return questions;
    }

    /** Takes the project's questions and the stored draft, which may be empty. This does not count as an edit. */
    void startFrom(List<Question> own, List<Question> draft) {
        original = own;
        questions.setAll(draft.isEmpty() ? own : draft);
        starts.set(starts.get() + 1);
    }

    /** What is to be stored: nothing while the questions are the project's. */
    List<Question> changed() {
        return isEdited() ? List.copyOf(questions) : List.of();
    }

    boolean isEdited() {
        return !questions.equals(original);
    }

    void replaceAll(List<Question> others) {
        questions.setAll(others);
        onEdit.run();
    }

    void revert() {
        replaceAll(original);
    }

    /** Adds an empty class. It goes first, because the earliest of equally good questions wins. */
    void add(String name) {
        questions.add(0, new Question(unused(name), List.of()));
        onEdit.run();
    }

    /** The last question stays, because an empty list asks for automatic questions. */
    void remove(int index) {
        if (questions.size() > 1) {
            questions.remove(index);
            onEdit.run();
        }
    }

    void rename(int index, String name) {
        Question old = questions.get(index);
        if (!name.isBlank() && !name.strip().equals(old.name())) {
            questions.set(
                    index,
                    old.changed(unused(name.strip()), old.phones(Question.Side.LEFT), old.phones(Question.Side.RIGHT)));
            onEdit.run();
        }
    }

    /** Puts a phone into a question's class on one side, or takes it out. */
    void toggle(int index, Question.Side side, String phone) {
        Question old = questions.get(index);
        Set<String> members = new LinkedHashSet<>(old.phones(side));
        if (!members.remove(phone)) {
            members.add(phone);
        }
        boolean left = side == Question.Side.LEFT;
        Set<String> lefts = left ? members : old.phones(Question.Side.LEFT);
        questions.set(index, old.changed(old.name(), lefts, left ? old.phones(Question.Side.RIGHT) : members));
        onEdit.run();
    }

    private String unused(String name) {
        return questions.stream().anyMatch(question -> question.name().equals(name)) ? unused(name + "_") : name;
    }
}
