package org.phonarbor.ui.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.plot.Plot;
import org.phonarbor.plot.PlotFigure;
import org.phonarbor.testing.TrainedProjects;
import org.phonarbor.testing.WindowThread;
import org.phonarbor.ui.state.Selection;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.work.Loader;

class FramesModelTest {
    private final WindowThread window = new WindowThread();

    @Test
    void aContinuousStateHasDensitiesForThePickedFrameAndNoCodebook(@TempDir Path root) {
        Session session = window.open(TrainedProjects.in(root));
        ModelsModel states = new ModelsModel(session, window.jobs());
        FramesModel model = new FramesModel(states, session.selection(), window.jobs());
        Runnable settle = () -> window.runUntil(
                () -> Stream.of(session.stageChoice().trained(), states.examples, model.study, model.pictures)
                        .noneMatch(Loader::isLoading));
        settle.run();
        assertThat(model.moment()).as("an example, until a frame is picked").isPresent();

        model.part.set("c3");
        session.selection()
                .momentProperty()
                .set(new Selection.Moment(
                        session.inputs().orElseThrow().corpus().require("s4/u2"), 0.3));
        settle.run();

        FramesModel.Pictures pictures = model.pictures.value().orElseThrow();
        assertThat(pictures.codebook()).isEmpty();
        assertThat(((PlotFigure) pictures.statistics()).plot().series().get(0).points())
                .hasSize(session.project().analysis().dimension())
                .allMatch(point -> Math.abs(point.y()) <= 1);
        Plot plot = ((PlotFigure) pictures.distribution().orElseThrow()).plot();
        assertThat(plot.title()).contains("s4/u2");
        assertThat(plot.across().label()).contains("c3");
        List<Plot.Point> density = plot.series().get(0).points();
        double step = density.get(1).x() - density.get(0).x();
        assertThat(step * density.stream().mapToDouble(Plot.Point::y).sum()).isCloseTo(1, within(0.01));
        assertThat(window.failures()).isEmpty();
    }
}
