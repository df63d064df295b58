package org.phonarbor.project;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.cache.FeatureCache;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.recipe.StageKey;
import org.phonarbor.recipe.Step;
import org.phonarbor.recipe.ThresholdSearch;
import org.phonarbor.recipe.TrainingData;
import org.phonarbor.recipe.TrainingInputs;
import org.phonarbor.settings.Dependency;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.TrainingOptions;
import org.phonarbor.tying.Forest;
import org.phonarbor.tying.MixtureCurves;

/**
 * One of a project's sets of settings, with its inputs and where its stages stand. The main one has an empty name.
 *
 * @param project the project as this variant sees it
 */
public record Variant(Project project, TrainingInputs inputs, List<StageStatus> stages) {

    public static Variant read(Project project, Workers workers, Progress progress) {
        return of(project, ProjectInputs.read(project, workers, progress));
    }

    /** Every variant, the main one first. */
    public static List<Variant> readAll(Project project, Workers workers, Progress progress) {
        return besides(read(project.variant(""), workers, progress), workers, progress);
    }

    /** Every variant, given one. The corpus is read again only for those that see it differently. */
    public static List<Variant> besides(Variant known, Workers workers, Progress progress) {
        List<String> reading = Dependency.INPUTS.valuesIn(known.project.settings());
        List<Variant> all = new ArrayList<>();
        for (Project other : known.project.withVariants()) {
            if (other.variantName().equals(known.project.variantName())) {
                all.add(known);
            } else {
                boolean readsAlike =
                        Dependency.INPUTS.valuesIn(other.settings()).equals(reading);
                all.add(readsAlike ? of(other, known.inputs) : read(other, workers, progress.part(1, 1)));
            }
        }
        return List.copyOf(all);
    }

    public static Variant of(Project project, TrainingInputs inputs) {
        return new Variant(project, inputs, StageStatus.of(project, inputs));
    }

    /** Its name for the user. */
    public String title() {
        return project.title();
    }

    /** How it differs from the main settings, as {@code key=value}. */
    public List<String> changes() {
        // Paths go last: they are long, and say least.
        return project.overridden().stream()
                .filter(setting -> Dependency.matters(setting, project.settings()))
                .sorted(Comparator.comparing(setting -> project.pathOf(setting).isPresent()))
                .map(setting -> setting.key() + "=" + project.settings().text(setting))
                .toList();
    }

    /** The stages with a model that are up to date, in order. */
    public List<StageSummary> finished() {
        return summariesOf(status -> status.state() == StageStatus.State.DONE).toList();
    }

    public Optional<StageSummary> finished(String stage) {
        return finished().stream()
                .filter(summary -> summary.name().equals(stage))
                .findFirst();
    }

    /** A stage's model, stale or not. */
    public Optional<StageSummary> built(String stage) {
        return summariesOf(status -> status.stage().name().equals(stage)).findFirst();
    }

    public Optional<StageSummary> lastFinished() {
        return summariesOf(status -> status.state() == StageStatus.State.DONE
                        && !status.stage().isAside())
                .reduce((earlier, later) -> later);
    }

    /** The stages with a model, stale or not, in order. */
    public List<StageSummary> built() {
        return summariesOf(status -> true).toList();
    }

    /** The last of them that is in the line of the recipe. */
    public Optional<StageSummary> lastBuilt() {
        return summariesOf(status -> !status.stage().isAside()).reduce((earlier, later) -> later);
    }

    public boolean isStale(StageSummary stage) {
        return !finished().contains(stage);
    }

    /** A stage's name, with a mark if it is stale. */
    public String labelOf(StageSummary stage) {
        return isStale(stage) ? Messages.get("stage.staleName", stage.name()) : stage.name();
    }

    /** The time that its stages took to train, shared ones included. */
    public double seconds() {
        return built().stream().mapToDouble(StageSummary::seconds).sum();
    }

    /** A stage that is up to date. */
    public StageSummary require(String stage) {
        project.stageNamed(stage);
        return finished(stage)
                .orElseThrow(() -> Problem.of("stage.notBuilt", stage).toException());
    }

    public boolean hasModel() {
        return stages.stream()
                .anyMatch(status -> status.summary() != null && !status.stage().isAside());
    }

    /** The stage that serves a use best. Throws if none has been trained. */
    public StageInUse stageFor(Use use) {
        return StageInUse.of(this, use);
    }

    /** The stage that the user has named, stale or not, or else the one for the use. */
    public StageInUse stageFor(Use use, Optional<String> named) {
        return named.map(name -> StageInUse.named(this, name)).orElseGet(() -> stageFor(use));
    }

    /** The curves of a forest's thresholds, up to twice the size that it will train; empty if it holds nothing out. */
    public Optional<MixtureCurves> curvesOf(AcousticModel untied, Forest forest, Workers workers, Progress progress) {
        if (inputs.heldOutEntries().isEmpty()) {
            return Optional.empty();
        }
        try (FeatureCache features = FeatureCache.open(
                project.featuresOf(inputs), inputs.usable(), project.analysis(), workers, progress.part(0, 0.05))) {
            int most = 2 * project.settings().get(Keys.TIED_MIXTURES);
            return ThresholdSearch.of(
                    new TrainingData(inputs, features, false),
                    project.settings(),
                    most,
                    untied,
                    forest,
                    workers,
                    progress.part(0.05, 1));
        }
    }

    /** The phones of each usable utterance: as realignment chose them or, before that, by first pronunciations. */
    public Map<String, List<String>> labels() {
        return project.recipe().stepsFor(project.settings()).stream()
                .filter(Step::choosesLabels)
                .flatMap(step -> finished(step.stage().name()).stream())
                .reduce((earlier, later) -> later)
                .map(stage -> new StageFolder(stage.folder()).labels())
                .orElseGet(() -> inputs.firstPronunciations(true));
    }

    /** The phones that an added pronunciation may use; empty if there is no dictionary or spelling to go by. */
    public Set<String> phoneSet() {
        return project.pathOf(Keys.DICTIONARY).isPresent() || TrainingOptions.needsNoDictionary(project.settings())
                ? inputs.lexicon().phones()
                : Set.of();
    }

    public Variant withStages(List<StageStatus> changed) {
        return new Variant(project, inputs, changed);
    }

    /** The names under which its results are stored. */
    public Set<String> fileNames() {
        return project.planFor(inputs).keys().stream().map(StageKey::fileName).collect(Collectors.toSet());
    }

    /** What some stages came to, if they were ever trained. */
    public Stream<StageSummary> summariesOf(Predicate<StageStatus> which) {
        return stages.stream().filter(which).map(StageStatus::summary).filter(Objects::nonNull);
    }
}
