package org.phonarbor.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.BooleanSupplier;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.control.SplitPane;
import javafx.scene.control.TableView;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.phonarbor.figure.SignalFigure;
import org.phonarbor.figure.TreeFigure;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.StageFolder;
import org.phonarbor.project.Variant;
import org.phonarbor.project.corrections.DraftQuestions;
import org.phonarbor.study.Lane;
import org.phonarbor.study.Mark;
import org.phonarbor.study.Occurrence;
import org.phonarbor.study.SignalPanel;
import org.phonarbor.testing.TrainedProjects;
import org.phonarbor.tying.TreeNode;
import org.phonarbor.ui.figure.FigurePane;
import org.phonarbor.ui.state.View;
import org.testfx.util.WaitForAsyncUtils;

class TyingWindowTest extends WindowTestBase {
    @BeforeEach
    void openTheTyingView() {
        Project project = TrainedProjects.in(root);
        interact(() -> window.open(project, View.TYING));
        awaitText("#subtitle", "tied states at threshold 100,");
    }

    @Test
    void draggingTheThresholdChangesTheCountAndTheTree() {
        moveTo(within("#thresholds", 0.25, 0.3)).press(MouseButton.PRIMARY);
        int many = Integer.parseInt(textOf("#target-states"));
        double low = Double.parseDouble(textOf("#threshold"));
        moveTo(within("#thresholds", 0.7, 0.3));
        assertThat(Integer.parseInt(textOf("#target-states")))
                .as("before the button is let go")
                .isLessThan(many);
        assertThat(Double.parseDouble(textOf("#threshold"))).isGreaterThan(low);
        moveTo(within("#thresholds", 1.05, 0.3)).release(MouseButton.PRIMARY);
        assertThat(textOf("#target-states"))
                .as("one state for each of 5 phones and 3 positions")
                .isEqualTo("15");
        assertThat(textOf("#tree-note")).endsWith("one tied state");

        submit("#target-states", "30");
        awaitText("#subtitle", "30 tied states");
        clickOn("#train-at-threshold");
        await(
                "a trained variant",
                () -> lookup("#job-status").tryQuery().isPresent()
                        && textOf("#job-status").startsWith("Training finished"));
        clickOn("#page-1");
        assertThat(lookup("#variant-table").<Variant>queryTableView().getItems())
                .hasSize(2)
                .last()
                .satisfies(variant -> assertThat(
                                variant.lastFinished().orElseThrow().states())
                        .isEqualTo(33));
    }

    @Test
    void aPinnedThresholdStaysBesideTheOneThatMoves() {
        submit("#threshold", "1000000");
        clickOn("#tree-compare");
        submit("#threshold", "10");

        awaitText("#tree-note", "now, and 1 at 1000000");
        assertThat(textOf("#tree-note")).doesNotContain("1 now");
    }

    @Test
    void editedQuestionsOutliveTheProjectsClosingAndCanBeUndone() {
        DraftQuestions drafts = new DraftQuestions(root.resolve("project"));
        clickOn("#tab-questions").clickOn("#add-question");
        await("the draft", () -> !drafts.read().isEmpty());
        int count = drafts.read().size();

        interact(() -> window.open(Project.open(root.resolve("project")), View.TYING));
        clickWhenEnabled("#tab-questions");
        BooleanSupplier isWhole = () -> lookup("#questions").tryQuery().isPresent()
                && lookup("#questions").queryTableView().getItems().size() == count;
        await("the added question", isWhole);
        clickOn("#revert-questions");
        assertThat(drafts.read()).as("until the question is answered").isNotEmpty();
        clickWhenEnabled("#dialog-yes");
        await("no draft", () -> drafts.read().isEmpty());
        push(KeyCode.CONTROL, KeyCode.Z);
        await("the added question again", isWhole);
    }

    @Test
    void arrowKeysChooseAViewAndAPage() {
        clickOn("#view-tying").type(KeyCode.UP);
        awaitText("#subtitle", "up to date");

        clickOn("#page-0").type(KeyCode.RIGHT);
        await("the variants", () -> lookup("#variant-table").tryQuery().isPresent());
        clickOn("#page-1");
        assertThat(lookup("#page-1").queryAs(ToggleButton.class).isSelected()).isTrue();
    }

    @Test
    void theDividerIsWhereItWasLeft() {
        Node divider = lookup("#tying-halves > .split-pane-divider").query();
        drag(divider).dropBy(0, 120);
        double left = dividerPosition();
        assertThat(left).isGreaterThan(0.5);
        Node before = lookup("#tying-halves").query();

        interact(() -> window.open(TrainedProjects.in(root.resolve("other")), View.TYING));
        await(
                "the other project",
                () -> lookup("#tying-halves")
                        .tryQuery()
                        .filter(pane -> pane != before)
                        .isPresent());
        await("the same place", () -> Math.abs(dividerPosition() - left) < 0.01);
    }

    private double dividerPosition() {
        return lookup("#tying-halves").queryAs(SplitPane.class).getDividerPositions()[0];
    }

    @Test
    void figuresTakeOnAThemeThatChangedWhileTheyWereHidden() {
        clickOn("#view-corpus");
        System.gc();
        interact(() -> window.appearance().darkProperty().set(true));
        try {
            clickOn("#view-tying");
            for (String figure : List.of("#thresholds", "#state-grid")) {
                await(
                        figure + " dark",
                        () -> lookup(figure)
                                        .query()
                                        .snapshot(null, null)
                                        .getPixelReader()
                                        .getColor(1, 1)
                                        .getBrightness()
                                < 0.2);
            }
        } finally {
            interact(() -> window.appearance().darkProperty().set(false));
        }
    }

    @Test
    void anUnseenTriphoneIsTracedToTheStateThatTheModelGivesIt() {
        AcousticModel model = new StageFolder(
                        Variant.read(Project.open(root.resolve("project")), new Workers(1), Progress.NONE)
                                .require("tied-1")
                                .folder())
                .model();
        assertThat(model.hmms().named()).doesNotContainKey("s-m+s");
        String state = model.stateOf(model.hmms().get("s-m+s"), 2).name();
        clickOn("#trace").write("s-m+s").clickOn("#position-2");
        awaitText("#tree-note", "never occurred, and gets " + state);
        assertThat(textOf("#node-title")).isEqualTo(state);
    }

    @Test
    void aLeafLeadsToItsExampleInTheSignalView() {
        clickOn("#trace").write("m").clickOn("#tree-fit");
        FigurePane pane = lookup("#tree").query();
        TreeFigure tree = (TreeFigure) pane.figure().orElseThrow();
        TreeNode leaf = tree.nodes().stream()
                .filter(node -> node.splitAt(100).isEmpty())
                .findFirst()
                .orElseThrow();
        assertThat(leaf).as("a leaf below the root").isNotSameAs(tree.nodes().get(0));
        // A fitted tree is centred, and enlarged by at most 1.3.
        java.awt.Dimension natural = tree.preferredSize();
        double scale = Math.min(1.3, Math.min(pane.getWidth() / natural.width, pane.getHeight() / natural.height));
        clickOn(within("#tree", 0.5, 0.5)
                .add(
                        scale * (tree.boundsOf(leaf).getCenterX() - natural.width / 2.0),
                        scale * (tree.boundsOf(leaf).getCenterY() - natural.height / 2.0)));
        await("examples", () -> !lookup("#examples").queryTableView().getItems().isEmpty());
        assertThat(textOf("#leaf-triphones"))
                .contains(leaf.members().stream()
                        .map(member -> member.triphone().name())
                        .toList());
        TableView<Occurrence> examples = lookup("#examples").queryTableView();
        interact(() -> examples.getSelectionModel().selectLast());
        Occurrence example = examples.getSelectionModel().getSelectedItem();
        clickOn("#examples-see");
        awaitText(
                "#signal-selected",
                Messages.get(
                        "signal.selected", example.start(), example.end(), 1000 * (example.end() - example.start())));
        await(
                "the alignment",
                () -> lookup("#signal")
                        .queryAs(FigurePane.class)
                        .figure()
                        .filter(figure -> !((SignalFigure) figure)
                                .panels()
                                .get(0)
                                .marks(Lane.PHONES)
                                .isEmpty())
                        .isPresent());
        SignalPanel panel = ((SignalFigure)
                        lookup("#signal").queryAs(FigurePane.class).figure().orElseThrow())
                .panels()
                .get(0);
        assertThat(panel.title()).isEqualTo(example.utterance().id());
        assertThat(panel.markAt(Lane.PHONES, (example.start() + example.end()) / 2))
                .map(Mark::text)
                .contains("m");
        Bounds selected = WaitForAsyncUtils.waitForAsyncFx(10_000, () -> {
            Node mark = lookup(".signal-selection").query();
            return mark.localToScreen(mark.getBoundsInLocal());
        });
        moveTo(selected.getCenterX(), selected.getCenterY());
        awaitText("#signal-moment", example.triphone().name());
    }
}
