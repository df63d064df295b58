package org.phonarbor.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.phonarbor.figure.MatrixFigure;
import org.phonarbor.figure.SignalFigure;
import org.phonarbor.plot.Figure;
import org.phonarbor.plot.Plot;
import org.phonarbor.plot.PlotFigure;
import org.phonarbor.project.Project;
import org.phonarbor.settings.Keys;
import org.phonarbor.study.Lane;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TrainedProjects;
import org.phonarbor.ui.figure.FigurePane;
import org.phonarbor.ui.state.View;

class CorrelationWindowTest extends WindowTestBase {
    @Test
    void aFramePickedInTheSignalViewConstrainsAState() {
        Project project = TrainedProjects.trained(Project.create(
                        root.resolve("project"),
                        SyntheticCorpus.write(root, 10, 6)
                                .settings()
                                .with(Keys.DISCRETE, true)
                                .with(Keys.CODES, 16)
                                .with(Keys.ENERGY_CODES, 4)))
                .project();
        interact(() -> window.open(project, View.SIGNAL));
        await(
                "the signal",
                () -> figureOf("#signal")
                        .filter(shown -> !((SignalFigure) shown)
                                .panels()
                                .get(0)
                                .marks(Lane.STATES)
                                .isEmpty())
                        .isPresent());
        clickOn(within("#signal", 0.5, 0.1));
        clickOn("#view-models");
        await(
                "the stages",
                () -> lookup("#model-stage").queryComboBox().getItems().contains("discrete"));
        interact(() -> lookup("#model-stage").<String>queryComboBox().setValue("discrete"));
        clickWhenEnabled("#models-page-1");
        await(
                "the bigram",
                () -> figureOf("#frame-statistics")
                        .filter(MatrixFigure.class::isInstance)
                        .isPresent());
        Plot plot = ((PlotFigure) figureOf("#constrained-state").orElseThrow()).plot();
        assertThat(plot.title()).contains("s0/u0");
        assertThat(plot.series())
                .hasSize(2)
                .allSatisfy(series -> assertThat(series.points().stream()
                                        .mapToDouble(Plot.Point::y)
                                        .sum()
                                / 2)
                        .isCloseTo(1, Assertions.within(1e-3)));

        clickOn("#view-recognise");
        clickWhenEnabled("#recognise-page-4");
        clickWhenEnabled("#evaluate");
        awaitText("#phone-accuracy", "discrete: Mean accuracy");
        assertThat(lookup("#phone-table").queryTableView().getItems()).hasSize(5);
    }

    private Optional<Figure> figureOf(String query) {
        return lookup(query).tryQueryAs(FigurePane.class).flatMap(FigurePane::figure);
    }
}
