package org.phonarbor.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.phonarbor.project.Project;
import org.phonarbor.settings.Keys;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.WindowThread;
import org.phonarbor.ui.state.View;

/** What the user changed while a job ran is saved, however the job and the window end. */
class StopWindowTest extends WindowTestBase {
    private static final String ITERATIONS = "#setting-training-iterations";

    private Project project;

    @BeforeEach
    void open() {
        project = Project.create(
                root.resolve("p"), SyntheticCorpus.write(root, 1, 2).settings());
        interact(() -> window.open(project, View.TRAINING));
        awaitIdle();
    }

    @Test
    void stopSavesAQueuedSettingBeforeTheWindowCloses() {
        startEndlessJob();
        submit(ITERATIONS, "7");
        AtomicInteger savedAtClosing = noteIterationsAtClosing();

        interact(window::quit);
        clickWhenEnabled("#dialog-yes");

        await("the window closed", () -> !frame.isShowing());
        assertThat(savedAtClosing).hasValue(7);
    }

    @Test
    void closingSavesWhatWasTypedAndNotEntered() {
        clickOn(ITERATIONS);
        enter(ITERATIONS, "9");
        AtomicInteger savedAtClosing = noteIterationsAtClosing();

        interact(window::quit);

        await("the window closed", () -> !frame.isShowing());
        assertThat(savedAtClosing).hasValue(9);
    }

    @Test
    void aSettingThatIsChangedAndChangedBackDuringAJobKeepsItsValue() {
        startEndlessJob();
        submit(ITERATIONS, "7");
        submit(ITERATIONS, "4");

        interact(() -> window.jobs().running().get(0).cancel());

        awaitIdle();
        assertThat(savedIterations()).isEqualTo(4);
        assertThat(textOf(ITERATIONS)).isEqualTo("4");
    }

    private void startEndlessJob() {
        interact(() -> window.jobs().submit("Aligning", WindowThread::untilCancelled, never -> {}));
    }

    private AtomicInteger noteIterationsAtClosing() {
        AtomicInteger iterations = new AtomicInteger();
        interact(() -> frame.setOnHidden(event -> iterations.set(savedIterations())));
        return iterations;
    }

    private int savedIterations() {
        return Project.open(project.folder()).settings().get(Keys.ITERATIONS);
    }
}
