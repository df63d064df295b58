package org.phonarbor.ui;

import static org.assertj.core.api.Assertions.assertThat;

import javafx.scene.Node;
import javafx.scene.control.Labeled;
import org.junit.jupiter.api.Test;
import org.phonarbor.project.Iteration;
import org.phonarbor.project.StageStatus;
import org.phonarbor.testing.SyntheticCorpus;

class TrainingWindowTest extends WindowTestBase {
    @Test
    void goesFromTheWizardToAFinishedStageAndCancelsAJob() {
        SyntheticCorpus corpus = SyntheticCorpus.write(root, 10, 10);
        clickOn("#new-project");
        enter("#wizard-recordings", root.resolve("nowhere").toString());
        awaitText("#wizard-verdict", "no such file or folder");
        assertThat(lookup("#wizard-next").queryButton().isDisabled()).isTrue();
        enter("#wizard-recordings", corpus.folder().toString());
        awaitText("#wizard-verdict", "100 recordings");
        clickWhenEnabled("#wizard-next");
        awaitText("#wizard-verdict", "6 words with 5 phones");
        clickWhenEnabled("#wizard-next");
        clickOn("#wizard-purpose-2");
        enter("#wizard-project", root.resolve("project").toString());
        clickWhenEnabled("#wizard-next");
        awaitText("#subtitle", "100 usable utterances by 10 speakers");
        assertThat(lookup("#utterances").queryTableView().getItems()).hasSize(100);

        clickOn("#go-to-training");
        clickOn(lookup(".table-cell")
                .match(cell -> "flat".equals(((Labeled) cell).getText()))
                .queryAs(Node.class));
        clickWhenEnabled("#train-until");
        await("flat done", () -> stage(1).state() == StageStatus.State.DONE);
        awaitIdle();
        assertThat(stage(1).iterations()).hasSize(10).allMatch(Iteration::hasHeldOut);
        assertThat(stage(1).summary().folder().resolve("hmmdefs")).isNotEmptyFile();
        assertThat(stage(2).state()).isEqualTo(StageStatus.State.NOT_BUILT);

        submit("#setting-training-iterations", "many");
        awaitText(".danger", "whole number from 1 to 1000");
        submit("#setting-training-iterations", "1000");
        await("flat stale", () -> stage(1).state() == StageStatus.State.STALE);
        clickWhenEnabled("#train");
        await(
                "some iterations",
                () -> stage(1).state() == StageStatus.State.INTERRUPTED
                        && stage(1).iterations().size() > 2);
        clickOn("#cancel-job");
        awaitText("#job-status", "Training was cancelled");
        assertThat(lookup("#train").queryButton().isDisabled()).isFalse();
        assertThat(stage(12).state()).isEqualTo(StageStatus.State.NOT_BUILT);
        assertThat(stage(1).iterations()).hasSizeGreaterThan(2);
    }

    @Test
    void aFolderThatIsNoProjectIsExplained() {
        interact(() -> window.openFolder(root));
        awaitText(".dialog-pane .label", "There is no Phonarbor project here.");
        clickOn("Close");
        assertThat(lookup("#new-project").tryQuery()).isPresent();
    }

    private StageStatus stage(int row) {
        return lookup("#stages").<StageStatus>queryTableView().getItems().get(row);
    }
}
