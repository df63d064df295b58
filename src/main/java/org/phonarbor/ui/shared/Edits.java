package org.phonarbor.ui.shared;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import org.apiguardian.api.API;
import org.phonarbor.message.Messages;
import org.phonarbor.project.EditHistory;
import org.phonarbor.project.Project;

/** The open project's edits, for the Edit menu. It is used on the window's thread only. */
@API(status = API.Status.INTERNAL)
public final class Edits {
    private final Jobs jobs;
    private final Runnable reread;
    private final EditHistory<Label> history;
    private final ReadOnlyStringWrapper toUndo = new ReadOnlyStringWrapper("");
    private final ReadOnlyStringWrapper toRedo = new ReadOnlyStringWrapper("");

    /**
     * What the menu calls an edit, and what a view must do to show that it was taken back or made again.
     *
     * @param key of its name among the texts
     */
    public record Label(String key, Runnable afterUndo, Runnable afterRedo) {}

    /** @param reread reads the project again */
    Edits(Project project, Jobs jobs, Runnable reread) {
        this.jobs = jobs;
        this.reread = reread;
        history = new EditHistory<>(project);
    }

    /** The name of the edit that Undo would take back; empty if there is none. */
    public ReadOnlyStringProperty toUndoProperty() {
        return toUndo.getReadOnlyProperty();
    }

    public ReadOnlyStringProperty toRedoProperty() {
        return toRedo.getReadOnlyProperty();
    }

    /** Stores a small edit at once, also while a job runs. */
    public <T> void make(Label label, Supplier<T> edit, Consumer<T> onSaved) {
        jobs.inTurn(() -> updating(() -> history.record(label, edit)), onSaved);
    }

    /** Makes an edit on a job's thread, after which the whole project is read again. */
    <T> T record(String key, Supplier<T> edit) {
        return updating(() -> history.record(new Label(key, reread, reread), edit));
    }

    public void undo() {
        jobs.inTurn(
                () -> updating(history::undo),
                label -> label.ifPresent(undone -> undone.afterUndo().run()));
    }

    public void redo() {
        jobs.inTurn(
                () -> updating(history::redo),
                label -> label.ifPresent(redone -> redone.afterRedo().run()));
    }

    private <T> T updating(Supplier<T> change) {
        try {
            return change.get();
        } finally {
            Function<Optional<Label>, String> name =
                    label -> label.map(Label::key).map(Messages::get).orElse("");
            synchronized (history) {
                String back = name.apply(history.nextToUndo());
                String forth = name.apply(history.nextToRedo());
                jobs.windowThread().execute(() -> {
                    toUndo.set(back);
                    toRedo.set(forth);
                });
            }
        }
    }
}
