package org.phonarbor.ui.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.WindowThread;

class JobsTest {
    private final WindowThread window = new WindowThread();
    private final Jobs jobs = window.jobs();
    private final List<String> events = new CopyOnWriteArrayList<>();

    @Test
    void jobsRunInTurnAndAFailureStopsOnlyItsOwn() {
        RuntimeException fault = new IllegalStateException();
        jobs.submit("A", progress -> "a", events::add, () -> events.add("after a"));
        jobs.<String>submit(
                "B",
                progress -> {
                    throw fault;
                },
                events::add,
                () -> events.add("after b"));
        jobs.submit("C", progress -> "c", events::add);

        window.finishJobs();

        assertThat(events).containsExactly("a", "after a", "after b", "c");
        assertThat(window.failures()).containsExactly(fault);
        assertThat(jobs.statusProperty().get()).isEqualTo("B did not succeed.");
    }

    @Test
    void aJobThatIsCancelledWhileItWaitsNeverStarts() {
        jobs.submit("A", WindowThread::untilCancelled, never -> {});
        jobs.submit("B", progress -> events.add("b"), never -> {}, () -> events.add("after b"));

        jobs.cancelAll();
        window.finishJobs();

        assertThat(events).containsExactly("after b");
        assertThat(window.failures()).isEmpty();
    }

    @Test
    void aJobIsClearedUpEvenIfItsResultCannotBeShown() {
        jobs.submit(
                "A",
                progress -> "a",
                result -> {
                    throw new IllegalStateException(result);
                },
                () -> events.add("afterwards"));

        assertThatThrownBy(window::finishJobs).hasMessage("a");
        assertThat(events).containsExactly("afterwards");
    }

    @Test
    void shuttingDownWaitsForEveryKindOfWrite() {
        jobs.submit("A", WindowThread::untilCancelled, never -> {});
        jobs.submitEdit(true, () -> slowly("edit"), (saved, progress) -> saved, saved -> {}, () -> {});
        jobs.inTurn(() -> slowly("correction"), saved -> {});
        jobs.save(TestFiles.output(Path.of("figure.png")), file -> slowly("file"));
        jobs.quietly(() -> slowly("preferences"));

        jobs.shutDown(() -> events.add("closed"));
        window.runUntil(() -> events.contains("closed"));

        assertThat(events)
                .containsExactlyInAnyOrder("edit", "correction", "file", "preferences", "closed")
                .endsWith("closed");
    }

    private boolean slowly(String written) {
        LockSupport.parkNanos(20_000_000);
        return events.add(written);
    }
}
