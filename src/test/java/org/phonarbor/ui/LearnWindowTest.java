package org.phonarbor.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Slider;
import javafx.scene.control.skin.ComboBoxListViewSkin;
import javafx.scene.input.KeyCode;
import javafx.stage.Screen;
import javafx.stage.Window;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.phonarbor.message.Language;
import org.phonarbor.message.Messages;
import org.phonarbor.project.Project;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.ui.state.View;

/** Each lesson in the real window, on a project that has not been trained. */
class LearnWindowTest extends WindowTestBase {
    private static final String READINGS = "#lesson-readings";

    @BeforeEach
    void open() {
        Project project = Project.create(
                root.resolve("p"), SyntheticCorpus.write(root, 10, 8).settings());
        interact(() -> window.open(project, View.LEARN));
        awaitText(READINGS, "This HMM of");
    }

    @AfterEach
    void speakEnglish() {

        Messages.speak(Language.EN);
    }

    @Test
    void fromSoundToMfcc() {
        goTo(2, 3);
        assertThat(lookup("#knob-window").query().isDisabled()).isTrue();
        assertThat(lookup("#lesson-answer").tryQuery()).isEmpty();
        predict(1, "Yes");
        awaitText(READINGS, "80 samples become 64 frequencies");
        slide("window", 50);
        awaitText(READINGS, "800 samples");
    }

    @Test
    void theTrellis() {
        goTo(3, 1);
        clickOn(within("#lesson-figure", 0.12, 0.28));
        awaitText(READINGS, "= 1 × 0.8 = 0.8");
        slide("emit1", 0.5);
        awaitText(READINGS, "= 1 × 0.5 = 0.5");
        clickOn("#on-frame");
        awaitText(READINGS, "= (0.5 × 0.6) × 0.5 = 0.15");
        goTo(3, 5);
        predict(0, "Not quite");
        awaitText(READINGS, "γ₃₀");
    }

    @Test
    void baumWelch() {
        goTo(4, 2);
        predict(1, "Yes");
        awaitText(READINGS, "After 3 iterations");
        slide("iteration", 13);
        clickOn("#play-iteration");
        awaitText(READINGS, "After 15 iterations");
    }

    @Test
    void mixtures() {
        goTo(6, 2);
        awaitText(READINGS, "36 Gaussians");
        clickOn("#lesson-next");
        predict(2, "Yes");
        clickWhenEnabled("#back-splits");
        await("32 Gaussians to a state", () -> textOf(READINGS).matches("5\\d\\d Gaussians.*"));
        assertThat(textOf(READINGS)).doesNotContain("likeliest with 32");
    }

    @Test
    void whyTieStates() {
        goTo(7, 1);
        predict(1, "Yes");
        awaitText(READINGS, "5 phones can form 180 triphones");
        goTo(7, 3);
        String before = textOf(READINGS);
        ComboBox<String> questions = lookup("#knob-questions").queryComboBox();
        String second = questions.getItems().get(1);
        clickOn(questions).type(KeyCode.DOWN, KeyCode.ESCAPE);
        type(KeyCode.DOWN, KeyCode.DOWN, KeyCode.DOWN, KeyCode.ENTER);
        awaitText(READINGS, second.substring(0, second.indexOf(':')) + " gains ");
        assertThat(frame.getScene().getFocusOwner().getId()).isEqualTo("knob-questions");
        clickWhenEnabled("#knob-questions-button");
        await("the root again", () -> textOf(READINGS).equals(before));
    }

    @Test
    void aListTouchesItsBoxWhenItFirstOpens() {
        Window stage = frame.getScene().getWindow();
        double top = stage.getY();
        // At the foot of the screen the list opens upwards, where a wrong height shows.
        interact(() -> stage.setY(Screen.getPrimary().getBounds().getMaxY() - stage.getHeight()));
        goTo(7, 3);
        ComboBox<String> box = lookup("#knob-phone").queryComboBox();
        clickOn(box);
        Node list = ((ComboBoxListViewSkin<?>) box.getSkin()).getPopupContent();
        Bounds opened = list.localToScreen(list.getLayoutBounds());
        Bounds closed = box.localToScreen(box.getLayoutBounds());
        type(KeyCode.ESCAPE);
        interact(() -> stage.setY(top));
        assertThat(closed.getMinY() - opened.getMaxY()).isBetween(-15.0, 15.0);
    }

    @Test
    void thePageKeysTurnTheStepsWhereverTheFocusIsButOnlyInThisView() {
        clickOn("#view-corpus").type(KeyCode.PAGE_DOWN);
        clickOn("#view-learn");
        awaitText("#lesson-step", "Step 1");
        type(KeyCode.PAGE_DOWN, KeyCode.PAGE_DOWN, KeyCode.PAGE_UP);
        awaitText("#lesson-step", "Step 2");
    }

    @Test
    void tiedMixtures() {
        goTo(8, 1);
        interact(() -> lookup("#knob-codebook")
                .<String>queryComboBox()
                .getSelectionModel()
                .select("2"));
        awaitText(READINGS, "they share 36 Gaussians");
        clickOn("#lesson-next");
        predict(2, "Yes");
    }

    @Test
    void speakers() {
        goTo(9, 1);
        predict(0, "Yes");
        awaitText(READINGS, "0.80 times as long");
        slide("tract", 1);
        awaitText(READINGS, "MFCC moves by 0 %");
        clickOn("#lesson-next");
        predict(0, "Yes");
        awaitText(READINGS, "After one utterance");
    }

    @Test
    void presentingEnlargesTheTextAndTheLanguageChangesAtOnce() {
        double size = heightOnScreen();
        clickOn("#present");
        await("the whole screen, enlarged", () -> frame.isFullScreen() && heightOnScreen() > 1.3 * size);
        type(KeyCode.ESCAPE);
        await("the window again", () -> !frame.isFullScreen() && heightOnScreen() == size);
        interact(() -> window.speak(Optional.of(Language.JA)));
        awaitText(READINGS, "このプロジェクトの音声から");
        assertThat(textOf("#view-learn")).isEqualTo("レッスン");
    }

    @Test
    void aDroppedCorpusStartsTheWizardAndADroppedProjectOpensWhereItWasLeft() {
        interact(() -> window.take(root.resolve("corpus")));
        awaitText("#wizard-verdict", "80 recordings");
        interact(() -> window.take(root.resolve("p/project.toml")));
        awaitText(READINGS, "This HMM of");
    }

    @Test
    void theLastJobsOutcomeGoesWithItsProject() {
        interact(() -> window.jobs().say("Training finished"));
        awaitText("#job-status", "Training finished");
        interact(window::showWelcome);
        awaitText("#job-status", "No job is running.");
    }

    @Test
    void whatAnHmmIsAndHowSureABoundaryIs() {
        goTo(1, 2);
        awaitText(READINGS, "It stayed");
        awaitText("#hear-generated", "synthetic");
        goTo(5, 1);
        double surest = uncertainty();
        goTo(5, 2);
        predict(1, "Yes");
        awaitText(READINGS, "±");
        assertThat(uncertainty()).isGreaterThan(surest);
    }

    private double uncertainty() {
        return Double.parseDouble(textOf(READINGS).replaceFirst(".*± (\\d+) ms.*", "$1"));
    }

    private double heightOnScreen() {
        Node step = lookup("#lesson-step").query();
        return step.localToScene(step.getLayoutBounds()).getHeight();
    }

    private void goTo(int lesson, int step) {
        interact(() -> lookup("#lesson").queryComboBox().getSelectionModel().select(0));
        interact(() -> lookup("#lesson").queryComboBox().getSelectionModel().select(lesson - 1));
        for (int at = 1; at < step; at++) {
            clickOn("#lesson-next");
        }
        awaitText("#lesson-step", "Step " + step);
        await("its picture", () -> !textOf(READINGS).isEmpty());
    }

    private void predict(int choice, String verdict) {
        awaitText(READINGS, "prediction first");
        clickWhenEnabled("#predict-" + choice);
        awaitText(".lesson-text .label", verdict);
        assertThat(textOf("#lesson-answer")).isNotBlank();
        await(
                "the picture of the answer",
                () -> lookup(".progress-indicator").queryAll().stream().noneMatch(Node::isVisible));
    }

    private void slide(String knob, double value) {
        interact(() -> lookup("#knob-" + knob).queryAs(Slider.class).setValue(value));
    }
}
