package org.phonarbor.ui;

import static org.assertj.core.api.Assertions.assertThat;

import javafx.scene.control.Slider;
import org.junit.jupiter.api.Test;
import org.phonarbor.experiment.Comparison;
import org.phonarbor.experiment.Experiment;
import org.phonarbor.figure.ShiftFigure;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.Variant;
import org.phonarbor.settings.Keys;
import org.phonarbor.testing.TrainedProjects;
import org.phonarbor.ui.figure.FigurePane;
import org.phonarbor.ui.state.View;

class SpeakersWindowTest extends WindowTestBase {
    @Test
    void aSpeakerIsAdaptedToAndKeptAsAVariant() {
        Project trained = TrainedProjects.in(root);
        Project project =
                trained.save(trained.settings().with(Keys.SPEAKER, "s1").with(Keys.AMOUNT, 5));
        interact(() -> window.open(project, View.SPEAKERS));
        clickWhenEnabled("#adapt");
        awaitText("#subtitle", "Adapted to 5 utterances");
        awaitText("#adapt-errors", "(9 test items)");
        clickWhenEnabled("#keep-adapted");
        await("the variant", () -> Project.open(project.folder()).variantNames().contains("adapted"));
        awaitIdle();
        assertThat(Variant.read(Project.open(project.folder()).variant("adapted"), new Workers(1), Progress.NONE)
                        .require("imported")
                        .gaussians())
                .isEqualTo(150);
    }

    @Test
    void theSlidersActAtOnceAndTheFactorsAreShown() {
        Project trained = TrainedProjects.in(root);
        Project project = trained.save(trained.settings().with(Keys.METHOD, "controlled"));
        interact(() -> window.open(project, View.SPEAKERS));
        await(
                "the speakers",
                () -> lookup("#adapt-speaker").queryComboBox().getItems().contains("s2"));
        interact(() -> lookup("#adapt-speaker").<String>queryComboBox().setValue("s2"));
        awaitText("#speaker-about", "4 to adapt to, and 4 left");
        clickWhenEnabled("#adapt");
        awaitText("#adapt-errors", "(12 test items)");
        await("the field", () -> meanShift() > 0);
        double before = meanShift();

        interact(() -> lookup("#slider-adapt-tau").queryAs(Slider.class).setValue(Math.log(100)));
        await("smaller shifts", () -> meanShift() < before / 4);
        await("the saved value", () -> Project.open(project.folder()).settings().get(Keys.TAU) == 100);
        assertThat(lookup("#keep-adapted").queryButton().isDisabled()).isTrue();

        clickOn("#tab-tract");
        clickWhenEnabled("#estimate-factors");
        awaitText("#factor-means", "10 speakers");
        assertThat(lookup("#warp-matrix")
                        .queryAs(FigurePane.class)
                        .figure()
                        .orElseThrow()
                        .data()
                        .rows())
                .hasSize(144);
    }

    @Test
    void anExperimentIsShownAndKeptInTheProject() {
        Project trained = TrainedProjects.in(root);
        Project project = trained.save(trained.settings().with(Keys.AMOUNTS, "1 2"));
        interact(() -> window.open(project, View.EXPERIMENTS));
        clickWhenEnabled("#experiment-1");
        clickWhenEnabled("#run-experiment");
        awaitText("#experiment-basis", "12 test items");
        clickOn("#tab-table");
        assertThat(lookup("#experiment-table").queryTableView().getItems())
                .hasSize(23)
                .isEqualTo(Comparison.keptIn(project, Experiment.ADAPTATION)
                        .orElseThrow()
                        .rows());
    }

    private double meanShift() {
        return lookup("#adapted-shifts").queryAs(FigurePane.class).figure().stream()
                .flatMap(figure -> ((ShiftFigure) figure).shifts().stream())
                .mapToDouble(
                        shift -> Math.abs(shift.after().x() - shift.before().x()))
                .average()
                .orElse(0);
    }
}
