package org.phonarbor.ui.work;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.phonarbor.io.OutputFile;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;

/** Runs work off the window's thread, and hands each result back on it. */
public final class Jobs {
    private final Executor windowThread;
    private final Consumer<Throwable> failures;

    /** Jobs run one after another, so that two never write to a project at once. */
    private final Executor queue = Executors.newSingleThreadExecutor(daemons("phonarbor-job"));

    /** After a small write the project is read again, which does not wait for a long job either. */
    private final Executor reader = Executors.newSingleThreadExecutor(daemons("phonarbor-reader"));

    /** Views load on threads of their own, so that they need not wait for a long job. */
    private final Executor loaders = Executors.newCachedThreadPool(daemons("phonarbor-loader"));

    /** Small writes keep their order too, and do not wait for a long job either. */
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
        return enqueue(new Job(title, false, windowThread), afterEdits(work), queue, onSuccess, afterwards);
    }

    /**
     * Saves an edit, even if it is cancelled, and then reads what came of it.
     *
     * @param waits for an edit that must not be made under a running job
     */
    public <S, T> Job submitEdit(
            boolean waits,
            Supplier<S> save,
            BiFunction<S, Progress, T> read,
            Consumer<T> onSuccess,
            Runnable afterwards) {
        Job job = new Job(Messages.get("window.reading"), true, windowThread);
        if (waits) {
            return enqueue(job, afterEdits(progress -> read.apply(save.get(), progress)), queue, onSuccess, afterwards);
        }
        CompletableFuture<S> saved = CompletableFuture.supplyAsync(save, writer);
        Function<Progress, T> work = progress -> {
            try {
                return read.apply(saved.join(), progress);
            } catch (CompletionException failed) {
                throw failed.getCause() instanceof RuntimeException own ? own : failed;
            }
        };
        return enqueue(job, work, reader, onSuccess, afterwards);
    }

    /** A job sees every edit that was made before it was asked for. */
    private <T> Function<Progress, T> afterEdits(Function<Progress, T> work) {
        CompletableFuture<Void> edited = CompletableFuture.allOf(
                CompletableFuture.runAsync(() -> {}, writer), CompletableFuture.runAsync(() -> {}, reader));
        return progress -> {
            edited.join();
            return work.apply(progress);
        };
    }

    private <T> Job enqueue(
            Job job, Function<Progress, T> work, Executor line, Consumer<T> onSuccess, Runnable afterwards) {
        running.add(job);
        line.execute(() -> {
            Runnable ending = outcomeOf(job, work, onSuccess, failure -> {
                boolean cancelled = failure instanceof CancellationException;
                say(Messages.get(cancelled ? "window.cancelled" : "window.failed", job.title()));
                if (!cancelled) {
                    failures.accept(failure);
                }
            });
            windowThread.execute(() -> {
                running.remove(job);
                try {
                    ending.run();
                } finally {
                    afterwards.run();
                }
            });
        });
        return job;
    }

    /** Runs a small chore whose failure is not worth a dialog. */
    public void quietly(Runnable chore) {
        writer.execute(() -> {
            try {
                chore.run();
            } catch (InputException failure) {
                windowThread.execute(() -> say(failure.first().toString()));
            }
        });
    }

    /** Writes a file outside the project, without waiting for a job to end. */
    public void save(OutputFile file, Consumer<OutputFile> writer) {
        inTurn(
                () -> {
                    writer.accept(file);
                    return Messages.get("cli.wrote", file.path());
                },
                this::say);
    }

    /** Makes a small write after the small writes before it, without waiting for a job to end. */
    public <T> void inTurn(Supplier<T> change, Consumer<T> onSuccess) {
        inTurn(change, onSuccess, () -> {});
    }

    /** Makes a small write in its turn, and calls {@code onFailure} after reporting that it failed. */
    public <T> void inTurn(Supplier<T> change, Consumer<T> onSuccess, Runnable onFailure) {
        writer.execute(() -> windowThread.execute(outcomeOf(
                new Job("", true, windowThread),
                progress -> change.get(),
                onSuccess,
                failures.andThen(failure -> onFailure.run()))));
    }

    /** Cancels every job. The user's edits are still saved. */
    public void cancelAll() {
        running.forEach(Job::cancel);
    }

    /** Cancels every job, and goes on when all that was waiting to be saved is on the disk. */
    public void shutDown(Runnable whenSaved) {
        cancelAll();
        queue.execute(() -> reader.execute(() -> writer.execute(() -> windowThread.execute(whenSaved))));
    }

    /**
     * Loads at once, outside the tray. Nothing is handed back if the job was cancelled meanwhile.
     *
     * @param onFailure is told of every failure, so that the caller can stop waiting
     * @param onProblem is then told of a fault in the input; any other failure is reported as a job's is
     */
    public <T> Job load(
            Function<Progress, T> work,
            Consumer<T> onSuccess,
            Consumer<Throwable> onFailure,
            Consumer<InputException> onProblem) {
        Job job = new Job("", false, windowThread);
        loaders.execute(() -> {
            Runnable ending = outcomeOf(job, work, onSuccess, onFailure.andThen(failure -> {
                if (failure instanceof InputException problem) {
                    onProblem.accept(problem);
                } else {
                    failures.accept(failure);
                }
            }));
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
            if (!job.isEdit()) {
                job.checkCancelled();
            }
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
