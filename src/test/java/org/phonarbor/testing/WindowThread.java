package org.phonarbor.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.Project;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.work.Jobs;

/** Stands in for the JavaFX thread, so that view-models are tested without a window. */
public final class WindowThread implements Executor {
    private final BlockingQueue<Runnable> events = new LinkedBlockingQueue<>();
    private final List<Throwable> failures = new ArrayList<>();
    private final Jobs jobs = new Jobs(this, failures::add);

    @Override
    public void execute(Runnable event) {
        events.add(event);
    }

    public Jobs jobs() {
        return jobs;
    }

    /** What would have been shown in dialogs. */
    public List<Throwable> failures() {
        return failures;
    }

    /** A session whose first check has finished. */
    public Session open(Project project) {
        Session session = new Session(project, jobs);
        session.refresh();
        finishJobs();
        return session;
    }

    /** The work of a job that ends only when it is cancelled. */
    public static Object untilCancelled(Progress progress) {
        while (true) {
            progress.checkCancelled();
            LockSupport.parkNanos(1_000_000);
        }
    }

    public void finishJobs() {
        runUntil(jobs.running()::isEmpty);
    }

    public void runUntil(BooleanSupplier condition) {
        try {
            while (!condition.getAsBoolean()) {
                Runnable event = events.poll(60, TimeUnit.SECONDS);
                assertThat(event)
                        .as("an event before the condition holds; failures: " + failures)
                        .isNotNull();
                event.run();
            }
        } catch (InterruptedException interrupted) {
            throw new IllegalStateException(interrupted);
        }
    }
}
