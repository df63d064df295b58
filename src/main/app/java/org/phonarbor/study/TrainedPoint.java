package org.phonarbor.study;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.phonarbor.io.Decimals;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.StageStatus;
import org.phonarbor.project.StageSummary;
import org.phonarbor.project.Variant;
import org.phonarbor.recipe.Stage;
import org.phonarbor.score.ErrorRate;
import org.phonarbor.settings.Keys;
import org.phonarbor.tying.Criterion;
import org.phonarbor.use.ErrorRates;

/**
 * A trained model on the map of thresholds, with what was measured of it.
 *
 * @param errors in %; NaN if it has not been recognised with, as {@code boundaryMs} is without references
 */
public record TrainedPoint(double threshold, int gaussians, double heldOut, double errors, double boundaryMs) {
    /** The largest tied model of each variant that has the same triphones and the same criterion. */
    public static List<TrainedPoint> of(TyingStudy study, List<Variant> variants, Workers workers, Progress progress) {
        Optional<Path> triphones = Optional.of(study.untied().stage().summary().folder());
        List<TrainedPoint> points = new ArrayList<>();
        for (Variant variant : variants) {
            Optional<Path> own = variant.finished(Stage.UNTIED).map(StageSummary::folder);
            Criterion criterion = variant.project().settings().get(Keys.CRITERION);
            List<StageStatus> tied = variant.stages().stream()
                    .filter(status ->
                            status.state() == StageStatus.State.DONE && Stage.Series.TIED.includes(status.stage()))
                    .toList();
            if (own.equals(triphones) && criterion == study.rules().criterion() && !tied.isEmpty()) {
                points.add(of(variant, tied.get(tied.size() - 1), workers, progress));
            }
        }
        Stream<TrainedPoint> tied =
                points.stream().filter(point -> point.threshold > 0).distinct();
        return tied.sorted(Comparator.comparingDouble(TrainedPoint::threshold)).toList();
    }

    private static TrainedPoint of(Variant variant, StageStatus status, Workers workers, Progress progress) {
        StageSummary stage = requireNonNull(status.summary());
        Optional<ErrorRate> rate = variant.inputs().heldOutEntries().isEmpty()
                ? Optional.empty()
                : ErrorRates.of(variant, workers, progress).known(stage);
        return new TrainedPoint(
                stage.threshold(),
                status.stage().gaussians(),
                stage.last().heldOut(),
                rate.map(ErrorRate::percent).orElse(Double.NaN),
                stage.boundaries().boundaries() > 0 ? stage.boundaries().meanMs() : Double.NaN);
    }

    public String describe() {
        return Decimals.fixed(heldOut, 2)
                + (Double.isNaN(errors) ? "" : ", " + Decimals.fixed(errors, 1) + " %")
                + (Double.isNaN(boundaryMs) ? "" : ", " + Decimals.fixed(boundaryMs, 1) + " ms");
    }
}
