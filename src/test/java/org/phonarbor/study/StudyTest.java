package org.phonarbor.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.Transitions;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.StageSummary;
import org.phonarbor.project.Variant;
import org.phonarbor.project.training.TrainingJob;
import org.phonarbor.project.training.TrainingListener;
import org.phonarbor.recipe.Stage;
import org.phonarbor.settings.Keys;
import org.phonarbor.testing.SyntheticCorpus;

class StudyTest {
    @Test
    void expectedDurationsFollowFromTheTransitions() {
        assertThat(Durations.ofVisit(Transitions.leftToRight("a", 3, 0.75f, 0), 1))
                .isCloseTo(4, within(1e-6));
        assertThat(Durations.ofWhole(Transitions.leftToRight("a", 3, 0.75f, 0))).isCloseTo(12, within(1e-6));
        assertThat(Durations.ofWhole(Transitions.leftToRight("sp", 1, 0.9f, 0.3f)))
                .isCloseTo(7, within(1e-5));
    }

    @Test
    void coverageCountsTheTriphonesThatOccurAtLeastSoOften() {
        assertThat(Coverage.stepsOf(List.of(6L, 1L, 2L, 1L)))
                .containsExactly(
                        new Coverage.Step(1, 4, 1), new Coverage.Step(2, 2, 0.8), new Coverage.Step(6, 1, 0.6));
    }

    @Test
    void anEllipseLiesAtItsMahalanobisDistance() {
        Gaussian gaussian = new Gaussian(new float[] {1, 5, -2}, new float[] {4, 100, 9});
        assertThat(Projection.ofValues(List.of("a", "b", "c"), 0, 2).ellipse(gaussian, 2))
                .allSatisfy(point -> assertThat(Math.hypot((point.x() - 1) / 2, (point.y() + 2) / 3))
                        .isCloseTo(2, within(1e-9)));
    }

    @Test
    void thePrincipalDirectionIsTheOneOfGreatestSpread() {
        Projection plane = Projection.principal(
                List.of(new Features(new float[] {3, 7, 4, -3, 7, -4, 0, 8, 0, 0, 6, 0}, 3)), List.of("a", "b", "c"));
        assertThat(Math.abs(plane.of(d -> new double[] {3, 0, 4}[d]).x())).isCloseTo(5, within(1e-9));
        assertThat(Math.abs(plane.of(d -> d == 1 ? 1 : 0).y())).isCloseTo(1, within(1e-9));
        assertThat(plane.xName()).contains("96%");
    }

    /**
     * The curve keeps the alignment of the untied model, so it is close to training's figures and not equal to them.
     */
    @Test
    void theThresholdCurvePredictsWhatTrainingThenFinds(@TempDir Path root) {
        Project project = Project.create(
                root.resolve("p"), SyntheticCorpus.write(root, 10, 10).settings());
        new TrainingJob(project, new Workers(2), TrainingListener.NONE).run(Stage.UNTIED, Progress.NONE);
        UntiedTriphones untied = UntiedTriphones.read(
                Variant.read(project, new Workers(2), Progress.NONE), new Workers(2), Progress.NONE);
        List<TyingStudy.Point> curve = new TyingStudy(untied, untied.rules(), new Workers(2), Progress.NONE).curve("");
        List<TyingStudy.Point> points = List.of(curve.get(curve.size() / 3), curve.get(curve.size() - 1));
        List<StageSummary> trained = points.stream()
                .map(point -> new TrainingJob(
                                project.save(
                                        project.settings().with(Keys.THRESHOLD, OptionalDouble.of(point.threshold()))),
                                new Workers(2),
                                TrainingListener.NONE)
                        .run(Stage.TIED, Progress.NONE)
                        .stages()
                        .get(6)
                        .summary())
                .toList();
        assertThat(trained)
                .map(summary -> summary.states() - 3)
                .containsExactly(points.get(0).score().states(), 15);
        double predicted =
                points.get(0).score().heldOut() - points.get(1).score().heldOut();
        long heldOutFrames = untied.stage().variant().inputs().checked().usable().stream()
                .filter(entry -> untied.stage().variant().inputs().heldOut().contains(entry.id()))
                .mapToLong(entry -> entry.utterance().frames(project.analysis().frames()))
                .sum();
        assertThat((trained.get(0).iterations().get(0).heldOut()
                                - trained.get(1).iterations().get(0).heldOut())
                        * heldOutFrames)
                .isPositive()
                .isCloseTo(predicted, withinPercentage(30));
    }
}
