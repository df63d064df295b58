package org.phonarbor.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import javafx.scene.Node;
import javafx.scene.control.Label;
import org.junit.jupiter.api.Test;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Sex;
import org.phonarbor.edit.Fixes;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextFile;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.Variant;
import org.phonarbor.project.corrections.CorrectedSexes;
import org.phonarbor.project.corrections.CorrectedTexts;
import org.phonarbor.project.corrections.Fix;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TrainedProjects;
import org.phonarbor.testing.WindowThread;
import org.phonarbor.ui.state.View;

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

    @Test
    void aTypingErrorAMissingTextAndASexAreMendedWhereTheyAreShown() {
        SyntheticCorpus speech = SyntheticCorpus.write(root, 2, 3);
        TestFiles.text(root.resolve("corpus/s0/u0.lab"), "ami sumy ami");
        Folders.discard(root.resolve("corpus/s1/u1.lab"));
        Project project = Project.create(root.resolve("p"), speech.settings());
        interact(() -> window.open(project, View.CORPUS));
        awaitText("#subtitle", "4 usable");
        clickOn("#tab-speakers");
        interact(() -> lookup("#speakers").queryTableView().getSelectionModel().selectAll());
        clickOn("#set-female");
        awaitText(".tab-label", "Corrections (2)");

        clickOn("#tab-findings");
        chooseKind(Finding.Kind.UNKNOWN_WORD);
        clickWhenEnabled("#replace-by-0");
        awaitText("#subtitle", "5 usable");
        chooseKind(Finding.Kind.AUDIO_WITHOUT_TEXT);
        clickWhenEnabled("#type-text");
        awaitText("#subtitle", "no text yet");
        submit("#corrected-text", "usa usa usa");
        clickOn("#view-corpus");
        awaitText("#subtitle", "6 usable");

        assertThat(new CorrectedTexts(project.folder()).read())
                .map(CorrectedTexts.Change::text)
                .containsExactly("ami sumi ami", "usa usa usa");
        assertThat(new CorrectedSexes(project.folder()).read()).isEqualTo(Map.of("s0", Sex.FEMALE, "s1", Sex.FEMALE));
    }

    private void chooseKind(Finding.Kind kind) {
        clickOn((Node node) ->
                node instanceof Label label && Objects.toString(label.getText()).startsWith(kind.label() + " ("));
    }
}
