package org.phonarbor.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.format.praat.TextGridReader;
import org.phonarbor.io.TextFile;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.Use;
import org.phonarbor.project.Variant;
import org.phonarbor.settings.Keys;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TrainedProjects;
import org.phonarbor.ui.state.View;

class AlignWindowTest extends WindowTestBase {
    @Test
    void theWorstUtteranceIsCorrectedInTheSignalViewAndSaved() {
        Project project = TrainedProjects.in(root);
        Path text = root.resolve("corpus/s3/u3.lab");
        String spoken = TextFile.read(text).strip();
        TestFiles.text(text, "sumi");
        interact(() -> window.open(project, View.ALIGN));

        clickWhenEnabled("#align");
        awaitText("#aligned-detail", "fits this text badly");
        clickOn("#open-aligned");
        awaitText("#signal-confidence", "poor fit");
        submit("#corrected-text", spoken);
        await("a good fit", () -> textOf("#signal-confidence").matches("confidence (0\\.[89]\\d|1\\.00)"));
        awaitIdle();

        interact(() -> lookup("#signal").query().requestFocus());
        clickOn("#zoom-all");
        clickOn(within("#signal", 0.18, 0.1));
        type(KeyCode.B, KeyCode.COMMA, KeyCode.COMMA);
        awaitText("#signal-confidence", "corrected");
        double placed = Double.parseDouble(textOf("#signal-selected").replace(" s", ""));
        push(KeyCode.CONTROL, KeyCode.Z).push(KeyCode.CONTROL, KeyCode.Z);
        await("the model's alignment", () -> textOf("#signal-confidence").matches("confidence [\\d.]+"));
        push(KeyCode.CONTROL, KeyCode.SHIFT, KeyCode.Z);
        awaitText("#signal-confidence", "corrected");
        push(KeyCode.CONTROL, KeyCode.SHIFT, KeyCode.Z);

        clickOn("#view-align");
        awaitText("#subtitle", "none is worth a look");
        await(
                "the correction",
                () -> lookup("#aligned").<AlignedUtterance>queryTableView().getItems().stream()
                        .anyMatch(each -> each.aligned().orElseThrow().phones().stream()
                                .anyMatch(
                                        phone -> phone.uncertainty() == 0 && Math.abs(phone.start() - placed) < 1e-3)));
        clickOn("#save-alignments");
        clickWhenEnabled("#dialog-yes");
        awaitText("#job-status", "Wrote");

        assertThat(TextGridReader.read(project.folder().resolve("alignments/s3/u3.TextGrid"))
                        .tiers()
                        .get(1)
                        .intervals())
                .anyMatch(phone -> Math.abs(phone.start() - placed) < 1e-3);
        assertThat(text).hasContent("sumi");
    }

    @Test
    void anUnknownWordLeadsToTheFormThatGivesItAPronunciation() {
        Project project = TrainedProjects.in(root);
        TestFiles.text(root.resolve("corpus/s3/u3.lab"), "ami umi isa");
        interact(() -> window.open(project, View.ALIGN));

        clickWhenEnabled("#align");
        awaitText(".hyperlink", "Add pronunciations");
        clickOn("Add pronunciations");
        await(
                "the word",
                () -> lookup("#new-word").tryQuery().isPresent()
                        && textOf("#new-word").equals("umi"));
        submit("#new-phones", "u n i");
        awaitText("#pronunciation-complaint", "“n” is not a phone");
        submit("#new-phones", "u m i");

        awaitText("#subtitle", "80 usable");
        assertThat(root.resolve("words.dict")).hasContent(SyntheticCorpus.DICTIONARY);
    }

    @Test
    void aConfusionLeadsToItsExample() {
        Project project = TrainedProjects.in(root);
        Path test = SyntheticCorpus.write(root.resolve("test"), 1, 3).folder();
        List<String> spoken = TextFile.fields(TextFile.read(test.resolve("s0/u1.lab")));
        TestFiles.text(test.resolve("s0/u1.lab"), spoken.get(0) + " unheard " + spoken.get(2));
        interact(() ->
                window.open(project.save(project.settings().with(Keys.TEST_CORPUS, test.toString())), View.RECOGNISE));

        clickWhenEnabled("#recognise");
        awaitText("#error-rate", "1 substituted, 0 deleted and 0 inserted, of 9");
        clickOn("#recognise-page-2");
        clickWhenEnabled("#confused-see");

        awaitText("#subtitle", "unheard");
        awaitText("#signal-selected", " to ");
        clickOn("#view-training");
        clickOn("#page-1");
        await(
                "the error rate",
                () -> lookup("#variant-table").queryTableView().getColumns().stream()
                        .anyMatch(column -> Double.valueOf(100.0 / 9).equals(column.getCellData(0))));
    }

    @Test
    void oneButtonLearnsFromCorrectedTextGridsAndTheTrainingViewSaysWhichStageAligns() {
        SyntheticCorpus speech = SyntheticCorpus.write(root, 6, 10);
        Project project = TrainedProjects.trained(Project.create(root.resolve("project"), speech.alignmentSettings()))
                .project();
        speech.timed().keySet().stream()
                .filter(id -> !id.endsWith("9"))
                .forEach(id -> speech.writeReference(root.resolve("corrected"), id, 0.03));
        interact(() -> window.open(
                project.save(project.settings()
                        .with(Keys.REFERENCE, root.resolve("corrected").toString())),
                View.ALIGN));
        clickWhenEnabled("#align");
        awaitText("#alignment-trust", "The typical boundary is uncertain by");
        clickOn("#align-page-1");
        assertThat(lookup("#to-correct").<AlignedUtterance>queryTableView().getItems())
                .hasSize(6);
        clickWhenEnabled("#learn-corrections");
        awaitText("#corrections-gain", "held out, the mean error went from");
        clickOn("#view-training");
        awaitText("#stage-about", "is used to align, because it has the smallest error");
    }

    @Test
    void aMovedBoundaryGivesTheTrainingViewSomethingToDo() {
        Project project = TrainedProjects.trained(Project.create(
                        root.resolve("project"),
                        SyntheticCorpus.write(root, 3, 6).alignmentSettings()))
                .project();
        interact(() -> window.open(project, View.ALIGN));
        clickWhenEnabled("#align");
        clickWhenEnabled("#open-aligned");
        awaitText("#signal-confidence", "confidence");
        awaitIdle();
        interact(() -> lookup("#signal").query().requestFocus());
        clickOn("#zoom-all");
        clickOn(within("#signal", 0.18, 0.1));
        type(KeyCode.B, KeyCode.COMMA);
        awaitText("#signal-confidence", "corrected");
        awaitIdle();
        clickOn("#view-training");
        awaitText("#subtitle", "still to be built");
    }

    @Test
    void aProjectWithHtksRecipeTrainsTheDefaultsAsAVariantInOneClick() throws IOException {
        Path folder = TestFiles.copyTree(TestFiles.resource("projects/format-4"), root.resolve("old"));
        interact(() -> window.open(Project.open(folder), View.ALIGN));
        awaitText(".hyperlink", "Train them as a variant");

        clickOn("Train them as a variant");

        await(
                "the variant",
                () -> Project.open(folder).variantNames().contains("defaults")
                        && window.jobs().running().isEmpty());
        assertThat(Variant.readAll(Project.open(folder), new Workers(1), Progress.NONE))
                .map(variant -> variant.title() + " "
                        + variant.stageFor(Use.ALIGNING).status().state())
                .containsExactly("main DONE", "defaults DONE");
    }
}
