package org.phonarbor.ui.shared;

import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;

/** Runs work off the window's thread, and hands each result back on it. */
public final class Jobs {
    private final Executor windowThread;
    private final Consumer<Throwable> failures;

    /** Jobs run one after another, so that two never write to a project at once. */
    private final Executor queue = Executors.newSingleThreadExecutor(daemons("phonarbor-job"));

    /** What views load to show must not wait for a long job. */
    private final Executor loaders = Executors.newCachedThreadPool(daemons("phonarbor-loader"));

    private final Executor writer = Executors.newSingleThreadExecutor(daemons("phonarbor-writer"));
    private final ObservableList<Job> running = FXCollections.observableArrayList();
    private final ReadOnlyStringWrapper status = new ReadOnlyStringWrapper(Messages.get("window.idle"));

    /** @param failures is told on the window's thread of what went wrong in a job */
    public Jobs(Executor windowThread, Consumer<Throwable> failures) {
        this.windowThread = windowThread;
        this.failures = failures;
    }

    /** The jobs that run or wait. */
    public ObservableList<Job> running() {
        return running;
    }

    /** How the last job ended. */
    public ReadOnlyStringProperty statusProperty() {
        return status.getReadOnlyProperty();
    }

    public void say(String outcome) {
        status.set(outcome);
    }

    public Executor windowThread() {
        return windowThread;
    }

    public <T> Job submit(String title, Function<Progress, T> work, Consumer<T> onSuccess) {
        return submit(title, work, onSuccess, () -> {});
    }

    /** Queues a job that shows in the tray. {@code afterwards} runs however it ends. */
    public <T> Job submit(String title, Function<Progress, T> work, Consumer<T> onSuccess, Runnable afterwards) {
        Job job = new Job(title, windowThread);
        running.add(job);
        queue.execute(() -> {
            Runnable ending = outcomeOf(job, work, onSuccess, failure -> {
                boolean cancelled = failure instanceof CancellationException;
                say(Messages.get(cancelled ? "window.cancelled" : "window.failed", title));
                if (!cancelled) {
                    failures.accept(failure);
                }
            });
            windowThread.execute(() -> {
                running.remove(job);
                ending.run();
                afterwards.run();
            });
        });
        return job;
    }

    /** Runs a small chore whose failure is not worth a dialog. */
    public void quietly(Runnable chore) {
        loaders.execute(() -> {
            try {
                chore.run();
            } catch (InputException failure) {
                windowThread.execute(() -> say(failure.first().toString()));
            }
        });
    }

    /** Writes a file outside the project, without waiting for a job to end. */
    public void save(Path file, Runnable writer) {
        load(
                progress -> {
                    writer.run();
                    return file;
                },
                written -> say(Messages.get("cli.wrote", written)),
                failures::accept);
    }

    /** Makes a small change in its turn among others of its kind, without waiting for a job to end. */
    public <T> void inTurn(Supplier<T> change, Consumer<T> onSuccess) {
        writer.execute(() -> windowThread.execute(
                outcomeOf(new Job("", windowThread), progress -> change.get(), onSuccess, failures)));
    }

    public void cancelAll() {
        running.forEach(Job::cancel);
    }

    /** Loads at once, outside the tray. Nothing is handed back if the job was cancelled meanwhile. */
    <T> Job load(Function<Progress, T> work, Consumer<T> onSuccess, Consumer<InputException> onProblem) {
        Job job = new Job("", windowThread);
        loaders.execute(() -> {
            Runnable ending = outcomeOf(job, work, onSuccess, failure -> {
                if (failure instanceof InputException problem) {
                    onProblem.accept(problem);
                } else {
                    failures.accept(failure);
                }
            });
            windowThread.execute(() -> {
                if (!job.isCancelled()) {
                    ending.run();
                }
            });
        });
        return job;
    }

    private static <T> Runnable outcomeOf(
            Job job, Function<Progress, T> work, Consumer<T> onSuccess, Consumer<Throwable> onFailure) {
        try {
            job.checkCancelled();
            T result = work.apply(job);
            return () -> onSuccess.accept(result);
        } catch (RuntimeException | Error failure) {
            return () -> onFailure.accept(failure);
        }
    }

    private static ThreadFactory daemons(String name) {
        return work -> {
            Thread thread = new Thread(work, name);
            thread.setDaemon(true);
            return thread;
        };
    }
}
