package org.phonarbor.ui.work;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import org.jspecify.annotations.Nullable;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;

/** Loads one thing for a view in the background. A new request replaces the one before it. */
public final class Loader<T> {
    private final Jobs jobs;
    private final ReadOnlyObjectWrapper<@Nullable T> value = new ReadOnlyObjectWrapper<>();
    private final ReadOnlyStringWrapper problem = new ReadOnlyStringWrapper("");
    private final ReadOnlyBooleanWrapper busy = new ReadOnlyBooleanWrapper();
    private @Nullable Job current;

    public Loader(Jobs jobs) {
        this.jobs = jobs;
    }

    /** The last value stays until the new one arrives. */
    public void load(Function<Progress, T> work) {
        load(work, loaded -> {}, failure -> {});
    }

    /** Loads a value, and tells the caller once of it or of a fault in the input. */
    public void load(Function<Progress, T> work, Consumer<T> onLoaded, Consumer<InputException> onProblem) {
        cancel();
        Consumer<T> onSuccess = loaded -> finish(loaded, "");
        Function<Throwable, String> why = failure -> failure instanceof InputException input
                ? input.first().toString()
                : Messages.get("common.internalError", failure);
        current = jobs.load(work, onSuccess.andThen(onLoaded), failure -> finish(null, why.apply(failure)), onProblem);
        busy.set(true);
    }

    /** Takes a value that needs no loading. */
    public void set(T known) {
        cancel();
        finish(known, "");
    }

    public void clear() {
        cancel();
        finish(null, "");
    }

    /** Unlike {@link #busyProperty}, this is already false for the listeners of a new value. */
    public boolean isLoading() {
        return current != null;
    }

    public Optional<T> value() {
        return Optional.ofNullable(value.get());
    }

    public ReadOnlyObjectProperty<@Nullable T> valueProperty() {
        return value.getReadOnlyProperty();
    }

    /** What to say in place of the value: why it failed, or else {@code otherwise}. */
    public String problemOr(String otherwise) {
        return problem.get().isEmpty() ? otherwise : problem.get();
    }

    /** Why the last request failed; empty if it did not. */
    public ReadOnlyStringProperty problemProperty() {
        return problem.getReadOnlyProperty();
    }

    public ReadOnlyBooleanProperty busyProperty() {
        return busy.getReadOnlyProperty();
    }

    private void cancel() {
        if (current != null) {
            current.cancel();
        }
    }

    private void finish(@Nullable T loaded, String failure) {
        current = null;
        problem.set(failure);
        value.set(loaded);
        // A listener of the value may have asked for more.
        busy.set(current != null);
    }
}
