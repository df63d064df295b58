package org.phonarbor.experiment;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.io.Decimals;
import org.phonarbor.io.TextFile;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.StageStatus;
import org.phonarbor.project.StageSummary;
import org.phonarbor.project.TyingVariant;
import org.phonarbor.project.Variant;
import org.phonarbor.project.training.TrainingJob;
import org.phonarbor.project.training.TrainingListener;
import org.phonarbor.recipe.Stage;
import org.phonarbor.score.ErrorRate;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.TrainingOptions;
import org.phonarbor.use.ErrorRates;
import org.phonarbor.use.Setup;

/**
 * Error rate against the tying threshold and the number of Gaussians, over the variants that differ in nothing else.
 *
 * @param warnings those of the training, each with its variant
 */
public record Sweep(List<Point> points, List<String> warnings) {
    private static final List<Double> DEFAULT_FACTORS = List.of(0.5, 1.0, 2.0, 4.0);

    /**
     * One stage of one variant.
     *
     * @param mixtures Gaussians per state
     */
    public record Point(String variant, StageSummary stage, int mixtures, ErrorRate rate) {
        public boolean isTied() {
            return !Double.isNaN(stage.threshold());
        }
    }

    private record Trained(Variant variant, StageSummary stage, int mixtures) {}

    /** From half a variant's own threshold to four times it; none for a recipe that ties nothing. */
    public static List<Double> usualThresholds(Variant base) {
        Settings settings = base.project().settings();
        double own = base.finished(Stage.TIED).map(StageSummary::threshold).orElse(TrainingOptions.threshold(settings));
        Stream<Double> thresholds = DEFAULT_FACTORS.stream().map(factor -> Decimals.rounded(factor * own, 4));
        return Stage.hasTying(settings) ? thresholds.distinct().toList() : List.of();
    }

    /** Thresholds as they are typed, between commas or spaces. */
    public static List<Double> parseThresholds(String text) {
        return TextFile.fields(text.replace(',', ' ')).stream()
                .map(TrainingOptions::parseThreshold)
                .distinct()
                .toList();
    }

    /** Trains a variant for each threshold, as far as it is not trained, and measures every stage of the sweep. */
    public static Sweep run(Project base, List<Double> thresholds, Workers workers, Progress progress) {
        Supplier<Project> fresh = () -> Project.open(base.folder()).variant(base.variantName());
        // Refused before anything is trained if there is nothing to test on, or nothing to tie.
        ErrorRates.of(Variant.read(base, workers, progress.part(0, 0)), workers, progress.part(0, 0));
        if (!thresholds.isEmpty()) {
            Stage.requireIn(base.settings(), Stage.TIED);
        }
        List<String> warnings = new ArrayList<>();
        for (int i = 0; i < Math.max(1, thresholds.size()); i++) {
            Project project = thresholds.isEmpty()
                    ? base
                    : TyingVariant.save(fresh.get(), base.settings().get(Keys.CRITERION), thresholds.get(i), List.of());
            double parts = 3.0 * Math.max(1, thresholds.size());
            TrainingListener listener =
                    TrainingListener.warningsTo(text -> warnings.add(project.title() + ", " + text));
            new TrainingJob(project, workers, listener).run(null, progress.part(i / parts, (i + 1) / parts));
        }
        return new Sweep(
                collect(fresh.get(), true, workers, progress.part(1 / 3.0, 1)).points(), List.copyOf(warnings));
    }

    /** The points that have been measured so far. */
    public static Sweep known(Project base, Workers workers, Progress progress) {
        return collect(base, false, workers, progress);
    }

    private static Sweep collect(Project base, boolean measuring, Workers workers, Progress progress) {
        List<Variant> family = Variant.readAll(base, workers, progress.part(0, 0)).stream()
                .filter(variant -> withoutSize(variant.project().settings()).equals(withoutSize(base.settings())))
                .toList();
        Map<Path, Trained> stages = new LinkedHashMap<>();
        for (Variant variant : family) {
            for (StageStatus status : variant.stages()) {
                Stage stage = status.stage();
                boolean inSeries = Arrays.stream(Stage.Series.values()).anyMatch(series -> series.includes(stage));
                if (inSeries && status.state() == StageStatus.State.DONE) {
                    StageSummary summary = requireNonNull(status.summary());
                    stages.putIfAbsent(summary.folder(), new Trained(variant, summary, stage.gaussians()));
                }
            }
        }
        Corpus speech =
                ErrorRates.of(family.get(0), workers, progress.part(0, 0)).speech();
        List<Point> points = new ArrayList<>();
        int done = 0;
        for (Trained each : stages.values()) {
            ErrorRates rates = new ErrorRates(Setup.of(each.variant), speech);
            Progress part = progress.part((double) done / stages.size(), (double) ++done / stages.size());
            Optional<ErrorRate> rate =
                    measuring ? Optional.of(rates.measure(each.stage, workers, part)) : rates.known(each.stage);
            rate.ifPresent(found -> points.add(new Point(each.variant.title(), each.stage, each.mixtures, found)));
        }
        points.sort(Comparator.comparingDouble(
                        (Point point) -> point.isTied() ? point.stage().threshold() : -1)
                .thenComparingInt(Point::mixtures));
        return new Sweep(points, List.of());
    }

    /** Variants on one curve may differ in their threshold and their Gaussians, and in nothing else. */
    private static Settings withoutSize(Settings settings) {
        Map<Setting<?>, String> sizes = new HashMap<>();
        for (Setting<?> size : List.of(
                Keys.THRESHOLD,
                Keys.CHOOSE,
                Keys.TARGET_STATES,
                Keys.MONO_MIXTURES,
                Keys.TIED_MIXTURES,
                Keys.HMNET_MIXTURES)) {
            sizes.put(size, Settings.BASELINE.text(size));
        }
        return settings.withTexts(sizes);
    }
}
