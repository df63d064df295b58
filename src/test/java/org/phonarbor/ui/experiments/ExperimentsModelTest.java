package org.phonarbor.ui.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.experiment.Comparison;
import org.phonarbor.experiment.Experiment;
import org.phonarbor.project.Project;
import org.phonarbor.settings.Keys;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TrainedProjects;
import org.phonarbor.testing.WindowThread;

class ExperimentsModelTest {
    private final WindowThread window = new WindowThread();

    @TempDir
    Path root;

    @Test
    void aTableIsKeptInTheProjectUnderItsExperiment() {
        Project trained = TrainedProjects.in(root);
        Project project = trained.save(trained.settings().with(Keys.AMOUNTS, "2"));
        ExperimentsModel model = open(project);
        assertThat(model.shown()).isEmpty();

        model.run();
        assertThat(model.running).containsExactly(Experiment.ADAPTATION);
        window.runUntil(() -> model.running.isEmpty() && !model.result.isLoading());

        assertThat(window.failures()).isEmpty();
        Comparison table = model.shown().orElseThrow();
        assertThat(table.experiment()).isEqualTo(Experiment.ADAPTATION);
        assertThat(open(project).shown().orElseThrow().rows()).isNotEmpty().isEqualTo(table.rows());
        model.chosen.set(Experiment.LAIF);
        window.runUntil(() -> !model.result.isLoading());
        assertThat(model.shown()).isEmpty();
    }

    @Test
    void onlySomeExperimentsNeedAModel() {
        ExperimentsModel model = open(Project.create(
                root.resolve("p"), SyntheticCorpus.write(root, 1, 2).settings()));
        assertThat(model.lacksModel()).isTrue();
        model.chosen.set(Experiment.LAIF);
        assertThat(model.lacksModel()).isFalse();
        assertThat(model.lacksSexes()).isTrue();
    }

    private ExperimentsModel open(Project project) {
        ExperimentsModel model = new ExperimentsModel(window.open(project), window.jobs());
        model.chosen.set(Experiment.ADAPTATION);
        window.runUntil(() -> !model.result.isLoading());
        return model;
    }
}
