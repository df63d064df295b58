package org.phonarbor.ui.tying;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.lexicon.Question;
import org.phonarbor.project.Project;
import org.phonarbor.project.Variant;
import org.phonarbor.study.TyingStudy;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TrainedProjects;
import org.phonarbor.testing.WindowThread;
import org.phonarbor.tying.Criterion;
import org.phonarbor.ui.state.Session;

class TyingModelTest {
    private final WindowThread window = new WindowThread();

    @Test
    void anEditedQuestionShowsAtOnceAndIsWhatTheVariantTrainsWith(@TempDir Path root) {
        Session session = window.open(TrainedProjects.in(root));
        TyingModel model = new TyingModel(session, window.jobs());
        Consumer<Runnable> regrow = change -> {
            Optional<TyingStudy> before = model.study();
            change.run();
            window.runUntil(() -> !model.study().equals(before));
        };
        regrow.accept(() -> {});
        int own = model.stateCountProperty().get();
        assertThat(own)
                .isEqualTo(session.variant().orElseThrow().require("tied-1").states() - 3);
        regrow.accept(() -> model.setCriterion(Criterion.DISTANCE));
        assertThat(model.stateCountProperty().get()).isCloseTo(own, within(2));
        assertThat(model.thresholdProperty().get()).isLessThan(10);

        regrow.accept(() -> {
            model.questions.add("L_Close");
            model.questions.replaceAll(List.of(model.questions.all().get(0), new Question("Nobody", List.of("zz-*"))));
            model.questions.toggle(0, Question.Side.LEFT, "i");
            model.questions.toggle(0, Question.Side.LEFT, "u");
        });
        model.setThreshold(0.01);
        assertThat(model.study().orElseThrow().forest().questionUses(0.01)).containsOnlyKeys("L_Close");
        int edited = model.stateCountProperty().get();
        assertThat(edited).isBetween(16, 30);

        model.trainAtThreshold();
        window.finishJobs();
        assertThat(session.variantsProperty().get())
                .map(variant ->
                        variant.title() + " " + (variant.require("tied-2").states() - 3))
                .containsExactly("main " + own, "d0.01 " + edited);
        assertThat(window.failures()).isEmpty();
    }

    @Test
    void aStaleStageStillHasItsTreesAndItsCountAgreesWithTraining(@TempDir Path folder) {
        Project project = TrainedProjects.in(folder);
        TestFiles.text(folder.resolve("corpus/s3/u3.lab"), "ami ami ami");
        WindowThread thread = new WindowThread();
        Session stale = thread.open(project);
        TyingModel trees = new TyingModel(stale, thread.jobs());
        thread.runUntil(() -> trees.focus().isPresent());

        Variant variant = stale.variant().orElseThrow();
        assertThat(variant.finished()).isEmpty();
        assertThat(trees.stateCountProperty().get() + trees.pauseStates())
                .isEqualTo(variant.built("tied-1").orElseThrow().states());
    }
}
