package org.phonarbor.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import javafx.scene.Node;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.TextInputControl;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.KeyCode;
import javafx.stage.Stage;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.format.praat.TextGridReader;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.Language;
import org.phonarbor.message.Messages;
import org.phonarbor.model.BoundaryFile;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.StageSummary;
import org.phonarbor.project.Use;
import org.phonarbor.project.Variant;
import org.phonarbor.project.corrections.CorrectedTexts;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TrainedProjects;
import org.phonarbor.ui.state.Preferences;
import org.phonarbor.ui.state.View;
import org.testfx.api.FxRobot;

/** Correcting alignments in the window, and finding everything again after it was closed. */
class ReviewWindowTest extends WindowTestBase {
    private Project project;

    @BeforeEach
    void open() {
        project = TrainedProjects.trained(Project.create(
                        root.resolve("project"),
                        SyntheticCorpus.write(root, 3, 6).alignmentSettings()))
                .project();
        interact(() -> window.open(project, View.CORPUS));
        awaitIdle();
    }

    @AfterEach
    void speakEnglish() {
        Messages.speak(Language.EN);
    }

    @Test
    void byKeyboardAloneFiveUtterancesAreReviewedLearntFromAndSaved() {
        push(KeyCode.CONTROL, KeyCode.DIGIT6);
        tabTo("align").type(KeyCode.SPACE);
        awaitText("#subtitle", "Aligned 18");
        List<String> doubtful = lookup("#aligned").<AlignedUtterance>queryTableView().getItems().stream()
                .limit(5)
                .map(each -> each.utterance().id())
                .toList();
        tabTo("aligned").type(KeyCode.ENTER);

        awaitUtterance(doubtful.get(0));
        type(KeyCode.B, KeyCode.B, KeyCode.PERIOD);
        awaitText("#signal-confidence", "corrected");
        double moved = Double.parseDouble(textOf("#signal-selected").replace(" s", ""));
        type(KeyCode.Y);

        awaitUtterance(doubtful.get(1));
        type(KeyCode.B, KeyCode.L);
        String label = awaitLabel().equals("s") ? "a" : "s";
        write(label).type(KeyCode.ENTER);
        awaitText("#signal-advice", "The dictionary lacks");
        push(KeyCode.SHIFT, KeyCode.TAB);
        tabTo("add-spoken").type(KeyCode.SPACE);
        awaitText("#signal-advice", "Drag a boundary");
        tabTo("signal").type(KeyCode.Y);

        awaitUtterance(doubtful.get(2));
        push(KeyCode.ALT, KeyCode.UP).type(KeyCode.L);
        String word = awaitLabel().equals("isa") ? "usa" : "isa";
        write(word).type(KeyCode.ENTER);
        await(
                "the new word",
                () -> textOf("#corrected-text").contains(word)
                        && !new CorrectedTexts(project.folder()).read().isEmpty());
        for (String id : doubtful.subList(2, 5)) {
            awaitUtterance(id);
            type(KeyCode.Y);
        }

        push(KeyCode.CONTROL, KeyCode.DIGIT6);
        tabTo("align-page-0").type(KeyCode.RIGHT);
        tabTo("learn-corrections").type(KeyCode.SPACE);
        awaitText("#corrections-gain", "has learnt from");
        awaitIdle();
        tabTo("save-alignments").type(KeyCode.SPACE);
        await(
                "the dialog",
                () -> lookup("#alignments-folder")
                        .tryQuery()
                        .filter(Node::isFocused)
                        .isPresent());
        type(KeyCode.ENTER);
        awaitText("#job-status", "Wrote");

        assertThat(tierOf(doubtful.get(0), 1)).anyMatch(phone -> Math.abs(phone.start() - moved) < 1e-3);
        assertThat(tierOf(doubtful.get(1), 1)).map(TextGrid.Interval::text).contains(label);
        assertThat(tierOf(doubtful.get(2), 0)).map(TextGrid.Interval::text).contains(word);
        Variant trained = Variant.read(Project.open(project.folder()), new Workers(1), Progress.NONE);
        assertThat(trained.inputs().references().byUtterance()).containsOnlyKeys(doubtful);
        assertThat(trained.finished()).map(StageSummary::name).containsExactly("flat", "pause", "mono-1");
        assertThat(trained.stageFor(Use.ALIGNING).summary()).isEqualTo(trained.require("mono-1"));
        assertThat(trained.require("mono-1").folder().resolve(BoundaryFile.NAME))
                .exists();
    }

    @Test
    void theResultsThePlaceAndADraftComeBackInAnotherLanguageAndTurnStale() {
        clickOn("#view-recognise");
        clickWhenEnabled("#recognise");
        awaitText("#subtitle", "word errors");
        clickOn("#view-align").clickOn("#align");
        clickWhenEnabled("#open-aligned");
        awaitText("#signal-confidence", "confidence");
        String shown = lookup("#signal-utterance").<String>queryComboBox().getValue();
        clickOn("#signal-layout-1").clickOn("#corrected-text").type(KeyCode.END).write(" mu");

        // Nothing is closed first, as after a kill.
        await(
                "the draft",
                () -> new Preferences(root.resolve("home"))
                        .get("draft." + project.folder())
                        .endsWith(" mu"));
        Stage second = reopened(Language.JA);
        await(
                "the draft again",
                () -> lookup("#corrected-text").tryQuery().isPresent()
                        && textOf("#corrected-text").endsWith(" mu"));
        assertThat(lookup("#signal-utterance").<String>queryComboBox().getValue())
                .isEqualTo(shown);
        assertThat(lookup("#signal-layout-1").queryAs(ToggleButton.class).isSelected())
                .isTrue();
        fire("#view-recognise");
        awaitText("#subtitle", "単語誤り率");
        fire("#view-align");
        await(
                "the alignment",
                () -> lookup("#aligned").tryQuery().isPresent()
                        && lookup("#aligned").queryTableView().getItems().size() == 18);
        assertThat(lookup("#stale-result").query().isVisible()).isFalse();
        interact(() -> lookup("#setting-align-adapt").<String>queryComboBox().setValue("vtln"));
        await("the mark", () -> lookup("#stale-result").query().isVisible());
        frame = second;
    }

    @Test
    void savingAsksAboutAnEditedTextGridAndTakesItIn() {
        clickOn("#view-align");
        clickWhenEnabled("#align");
        clickWhenEnabled("#save-alignments");
        clickWhenEnabled("#dialog-yes");
        awaitText(".hyperlink", "Show the folder");
        Path grid = project.folder().resolve("alignments/s0/u0.TextGrid");
        String edited = TextFile.read(grid).replaceFirst("\"sil\"", "\"ʔ\"") + "\n";
        TestFiles.text(grid, edited);

        clickOn("#save-alignments");
        clickWhenEnabled("#dialog-yes");
        awaitText(".label", "s0/u0.TextGrid");
        assertThat(grid).hasContent(edited);
        clickOn("#dialog-way-0");
        await("the copy", () -> Files.exists(grid.resolveSibling("u0.TextGrid.1.bak")));
        awaitIdle();

        assertThat(grid.resolveSibling("u0.TextGrid.1.bak")).hasContent(edited);
        assertThat(tierOf("s0/u0", 1).get(0).text()).isEqualTo("ʔ");
        clickOn("#view-corpus");
        awaitText(".tab-label", "Corrections (1)");
    }

    /**
     * A new window from what the first has put on the disk so far. The first is hidden, and writes nowhere that the new
     * one reads.
     */
    private Stage reopened(Language language) {
        AtomicReference<Stage> second = new AtomicReference<>();
        TestFiles.bytes(root.resolve("again/.preferences"), BinaryFile.read(root.resolve("home/.preferences")));
        interact(() -> {
            lookup("#corrected-text").queryAs(TextInputControl.class).clear();
            frame.close();
            Messages.speak(language);
            second.set(new Stage());
            window = new MainWindow(second.get(), new Preferences(root.resolve("again")));
            window.reopen(Project.open(project.folder()));
            second.get().show();
        });
        return second.get();
    }

    private void fire(String query) {
        interact(() -> lookup(query).queryAs(ButtonBase.class).fire());
    }

    /** Tab plays in the lanes and in the text, so it goes backwards there. */
    private FxRobot tabTo(String id) {
        await(
                id,
                () -> lookup("#" + id)
                        .tryQuery()
                        .filter(node -> !node.isDisabled())
                        .isPresent());
        for (int presses = 0; presses < 80 && !lookup("#" + id).query().isFocused(); presses++) {
            push(KeyCode.SHIFT, KeyCode.TAB);
        }
        assertThat(frame.getScene().getFocusOwner().getId()).isEqualTo(id);
        return this;
    }

    private void awaitUtterance(String id) {
        await(
                id,
                () -> lookup("#signal").tryQuery().filter(Node::isFocused).isPresent()
                        && id.equals(lookup("#signal-utterance").queryComboBox().getValue())
                        && !lookup("#accept-utterance").query().isDisabled());
    }

    private String awaitLabel() {
        await("the label's field", () -> lookup("#signal-label").query().isFocused());
        return textOf("#signal-label");
    }

    private List<TextGrid.Interval> tierOf(String id, int tier) {
        return TextGridReader.read(project.folder().resolve("alignments/" + id + ".TextGrid"))
                .tiers()
                .get(tier)
                .intervals();
    }
}
