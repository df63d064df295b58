package org.phonarbor.ui.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.OptionalDouble;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.project.Project;
import org.phonarbor.settings.Keys;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.WindowThread;
import org.phonarbor.ui.state.Session;

class TrainingModelTest {
    private final WindowThread window = new WindowThread();

    @TempDir
    Path root;

    @Test
    void followsEveryIterationAndThenWhatGoesStale() {
        Session session = window.open(Project.create(
                root.resolve("p"), SyntheticCorpus.write(root, 2, 10).settings()));
        TrainingModel model = new TrainingModel(session, window.jobs());
        Set<String> flatStates = new LinkedHashSet<>();
        session.stagesProperty().subscribe(stages -> flatStates.add(model.stateOf(stages.get(1))));
        session.train(null);
        assertThat(model.canTrainProperty().get()).isFalse();
        window.finishJobs();
        assertThat(flatStates)
                .containsExactly(
                        "not built",
                        "running, 0 of 4",
                        "running, 1 of 4",
                        "running, 2 of 4",
                        "running, 3 of 4",
                        "running, 4 of 4",
                        "done");
        assertThat(model.summaryProperty().get()).startsWith("Every stage is up to date");

        session.change(settings -> settings.with(Keys.THRESHOLD, OptionalDouble.of(10.0)));
        window.finishJobs();
        assertThat(model.stages()).map(model::stateOf).endsWith("done", "stale", "stale");
        assertThat(model.canTrainProperty().get()).isTrue();
        model.export("mono-2", root.resolve("out"), result -> {});
        window.finishJobs();
        assertThat(root.resolve("out/hmmdefs")).isNotEmptyFile();
        assertThat(window.failures()).isEmpty();
    }

    @Test
    void saysWhatPreventsTraining() {
        TrainingModel model = new TrainingModel(
                window.open(Project.create(
                        root.resolve("p"),
                        SyntheticCorpus.write(root, 1, 1).settings().with(Keys.DICTIONARY, ""))),
                window.jobs());
        assertThat(model.canTrainProperty().get()).isFalse();
        assertThat(model.obstacles()).singleElement().asString().contains("no pronunciation dictionary");
    }
}
