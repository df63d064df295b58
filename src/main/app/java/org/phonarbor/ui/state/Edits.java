package org.phonarbor.ui.state;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import org.phonarbor.edit.EditHistory;
import org.phonarbor.message.Messages;
import org.phonarbor.project.Project;
import org.phonarbor.ui.work.Jobs;

/** The open project's edits, for the Edit menu. It is used on the window's thread only. */
public final class Edits {
    private final Jobs jobs;
    private final EditHistory history;
    private final List<Consumer<EditHistory.Label>> listeners = new ArrayList<>();
    private final ReadOnlyStringWrapper toUndo = new ReadOnlyStringWrapper("");
    private final ReadOnlyStringWrapper toRedo = new ReadOnlyStringWrapper("");

    Edits(Project project, Jobs jobs) {
        this.jobs = jobs;
        history = new EditHistory(project);
        jobs.quietly(() -> updating(history::nextToUndo));
    }

    /** The name of the edit that Undo would take back; empty if there is none. */
    public ReadOnlyStringProperty toUndoProperty() {
        return toUndo.getReadOnlyProperty();
    }

    public ReadOnlyStringProperty toRedoProperty() {
        return toRedo.getReadOnlyProperty();
    }

    /** Is told of each edit that was undone, redone or could not be stored, so that a view can show what holds now. */
    public void onReversed(Consumer<EditHistory.Label> listener) {
        listeners.add(listener);
    }

    /** Stores a small edit at once, also while a job runs. */
    public <T> void make(EditHistory.Label label, Supplier<T> edit, Consumer<T> onSaved) {
        make(label, edit, onSaved, () -> {});
    }

    /** {@code afterwards} runs however it ends. */
    public <T> void make(EditHistory.Label label, Supplier<T> edit, Consumer<T> onSaved, Runnable afterwards) {
        jobs.inTurn(() -> record(label, edit), onSaved.andThen(saved -> afterwards.run()), () -> {
            afterwards.run();
            tell(label);
        });
    }

    /** Makes an edit on the calling thread. */
    public <T> T record(EditHistory.Label label, Supplier<T> edit) {
        return updating(() -> history.record(label, edit));
    }

    /** Takes notice of edits that were made on the command line meanwhile. */
    public void catchUp() {
        jobs.quietly(() -> {
            if (updating(history::catchUp)) {
                jobs.windowThread().execute(() -> tell(new EditHistory.Label("window.edit.command", "", true)));
            }
        });
    }

    public void undo() {
        jobs.inTurn(() -> updating(history::undo), label -> label.ifPresent(this::tell));
    }

    public void redo() {
        jobs.inTurn(() -> updating(history::redo), label -> label.ifPresent(this::tell));
    }

    private void tell(EditHistory.Label label) {
        listeners.forEach(listener -> listener.accept(label));
    }

    private <T> T updating(Supplier<T> change) {
        try {
            return change.get();
        } finally {
            Function<Optional<EditHistory.Label>, String> name = label ->
                    label.map(EditHistory.Label::key).map(Messages::get).orElse("");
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
