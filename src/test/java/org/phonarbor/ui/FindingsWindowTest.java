package org.phonarbor.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.phonarbor.io.TextFile;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.Variant;
import org.phonarbor.project.corrections.Fix;
import org.phonarbor.project.fixes.Fixes;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TrainedProjects;
import org.phonarbor.testing.WindowThread;
import org.phonarbor.ui.shared.View;

class FindingsWindowTest extends WindowTestBase {
    @Test
    void findingsAreGroupedFixedAndUndone() throws IOException {
        SyntheticCorpus corpus = SyntheticCorpus.write(root, 2, 8);
        TestFiles.text(corpus.folder().resolve("s0/u1.lab"), "ami sumy");
        Files.move(corpus.folder().resolve("s0/u0.lab"), corpus.folder().resolve("s0/u_0.lab"));
        Project project = Project.create(root.resolve("p"), corpus.settings());
        interact(() -> window.open(project, View.CORPUS));
        awaitText(".tab-label", "Findings (3)");
        clickOn("#tab-findings");
        awaitText("#finding-quote", "ami sumy");
        clickWhenEnabled("#fix-word");
        clickWhenEnabled("#fix-pair");
        awaitText(".tab-label", "Findings (0)");
        awaitText(".tab-label", "Fixes (2)");
        clickOn("#tab-fixes");
        clickWhenEnabled("#undo-fix");
        awaitText(".tab-label", "Findings (1)");
        assertThat(Fixes.madeIn(project)).map(made -> made.fix().kind()).containsExactly(Fix.Kind.PAIR);
    }

    @Test
    void aDamagedStageIsRetrainedOnRequest() {
        Project project = TrainedProjects.in(root);
        Path model = Variant.read(project, Workers.allCores(), Progress.NONE)
                .require("tri")
                .folder()
                .resolve("hmmdefs");
        String whole = TextFile.read(model);
        TestFiles.text(model, "damaged");
        interact(() -> window.open(project, View.TRAINING));
        awaitText(".label", "The stored stage tri is damaged");
        clickOn("Retrain");
        await("the model", () -> model.toFile().length() > 100);
        awaitIdle();
        assertThat(model).hasContent(whole);
    }

    @Test
    void closingDuringAnyJobAsksFirst() {
        interact(() -> {
            window.jobs().submit("Aligning", WindowThread::untilCancelled, never -> {});
            window.quit();
        });
        awaitText(".label", "Stop the job “Aligning”?");
        assertThat(frame.isShowing()).isTrue();
        clickOn("#dialog-yes");
        await(
                "the window closed",
                () -> !frame.isShowing() && window.jobs().running().isEmpty());
    }
}
