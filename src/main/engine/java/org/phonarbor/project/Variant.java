package org.phonarbor.project;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.io.Folders;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.recipe.Stage;
import org.phonarbor.recipe.StageKey;
import org.phonarbor.recipe.StagePlan;
import org.phonarbor.recipe.Step;
import org.phonarbor.settings.Dependency;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.TrainingOptions;

/**
 * One of a project's sets of settings, with its inputs and where its stages stand. The main one has an empty name.
 *
 * @param project the project as this variant sees it
 */
public record Variant(Project project, ProjectInputs inputs, List<StageStatus> stages) {

    public static Variant read(Project project, Workers workers, Progress progress) {
        return of(project, ProjectInputs.read(project, workers, progress));
    }

    /** Every variant, the main one first. */
    public static List<Variant> readAll(Project project, Workers workers, Progress progress) {
        return besides(read(project.variant(""), workers, progress), workers, progress);
    }

    /** Every variant, given one. The corpus is read again only for those that see it differently. */
    public static List<Variant> besides(Variant known, Workers workers, Progress progress) {
        return Stream.concat(Stream.of(""), known.project().variantNames().stream())
                .map(known.project()::variant)
                .map(other -> {
                    if (other.variantName().equals(known.project().variantName())) {
                        return known;
                    }
                    return Dependency.INPUTS
                                    .valuesIn(other.settings())
                                    .equals(Dependency.INPUTS.valuesIn(
                                            known.project().settings()))
                            ? of(other, known.inputs())
                            : read(other, workers, progress.part(1, 1));
                })
                .toList();
    }

    public static Variant of(Project project, ProjectInputs inputs) {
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
        return stages.stream()
                .filter(status -> status.state() == StageStatus.State.DONE)
                .map(StageStatus::summary)
                .filter(Objects::nonNull)
                .toList();
    }

    public Optional<StageSummary> finished(String stage) {
        return finished().stream()
                .filter(summary -> summary.name().equals(stage))
                .findFirst();
    }

    /** A stage's model, stale or not. */
    public Optional<StageSummary> built(String stage) {
        return stages.stream()
                .filter(status -> status.stage().name().equals(stage))
                .map(StageStatus::summary)
                .filter(Objects::nonNull)
                .findFirst();
    }

    public Optional<StageSummary> lastFinished() {
        return stages.stream()
                .filter(status -> status.state() == StageStatus.State.DONE
                        && !status.stage().isAside())
                .map(StageStatus::summary)
                .filter(Objects::nonNull)
                .reduce((earlier, later) -> later);
    }

    /** The time that its finished stages took to train, shared ones included. */
    public double seconds() {
        return finished().stream().mapToDouble(StageSummary::seconds).sum();
    }

    /** A stage that is up to date: the named one or, for null, the last. */
    public StageSummary require(@Nullable String stage) {
        if (stage == null) {
            return lastFinished()
                    .orElseThrow(() -> Problem.of("stage.noneBuilt").toException());
        }
        project.stageNamed(stage);
        return finished(stage)
                .orElseThrow(() -> Problem.of("stage.notBuilt", stage).toException());
    }

    /**
     * A stage that has a model, stale or not. For null it is the {@link AlignmentStage} if the project asks for that,
     * or else the last that is up to date, or else the last.
     */
    public StageStatus stored(@Nullable String name) {
        return AlignmentStage.of(this)
                .filter(chosen -> name == null)
                .map(AlignmentStage::status)
                .or(() -> name == null && TrainingOptions.choosesSize(project.settings())
                        ? new StageAdvice(this).bestTied()
                        : Optional.empty())
                .orElseGet(() -> namedOrLast(name));
    }

    private StageStatus namedOrLast(@Nullable String name) {
        List<StageStatus> stored = stages.stream()
                .filter(status -> status.summary() != null
                        && (name != null || !status.stage().isAside()))
                .toList();
        if (name != null) {
            Stage stage = project.stageNamed(name);
            return stored.stream()
                    .filter(status -> status.stage().equals(stage))
                    .findFirst()
                    .orElseThrow(() -> Problem.of(stage.hasModel() ? "stage.notBuilt" : "stage.noModel", name)
                            .in(project.folder())
                            .toException());
        }
        return stored.stream()
                .filter(status -> status.state() == StageStatus.State.DONE
                        && AlignmentStage.isTaught(status.stage(), project.settings()))
                .reduce((earlier, later) -> later)
                .or(() -> stored.stream().reduce((earlier, later) -> later))
                .orElseThrow(
                        () -> Problem.of("stage.noneBuilt").in(project.folder()).toException());
    }

    /**
     * What the user should know about the stage that {@link #stored} gives: that it is stale, or that it is the last
     * only because a change has put a later one out of use.
     */
    public List<String> warningsOn(@Nullable String name) {
        StageStatus used = stored(name);
        if (used.state() != StageStatus.State.DONE) {
            return Stream.concat(
                            Stream.of(Messages.get(
                                    "stage.exportStale", used.stage().name())),
                            inputs.whyStale().stream())
                    .toList();
        }
        // A stage that aligns by rule would be used even if every later one were up to date.
        return name != null
                        || AlignmentStage.lastNeeded(this)
                                .equals(Optional.of(used.stage().name()))
                ? List.of()
                : new StageStore(project)
                        .all().stream()
                                .flatMap(stored -> displaced(stored).stream())
                                .filter(stage -> !stage.isAside()
                                        && Stage.RECIPE_ORDER.compare(
                                                        stage, namedOrLast(null).stage())
                                                > 0)
                                .max(Stage.RECIPE_ORDER)
                                .map(later -> Messages.get(
                                        "stage.movedBack", used.stage().name(), later.name()))
                                .stream()
                                .toList();
    }

    /** A stored result's stage, if the recipe still has that stage, or has lost it only by a change of size. */
    private Optional<Stage> displaced(StageSummary stored) {
        return stages.stream()
                .map(StageStatus::stage)
                .filter(stage -> stage.name().equals(stored.name()))
                .findFirst()
                .or(() -> {
                    if (!stored.builtBy().equals(project.variantName())
                            || new StageFolder(stored.folder()).damage().isPresent()) {
                        return Optional.empty();
                    }
                    Settings sized =
                            project.settings().withAll(Setting.Scope.PLAN, new StageFolder(stored.folder()).settings());
                    return new StagePlan(project.seenWith(sized), inputs)
                            .keys().stream()
                                    .filter(key -> key.fileName().equals(Folders.nameOf(stored.folder())))
                                    .map(StageKey::stage)
                                    .findFirst();
                });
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
        return new StagePlan(project, inputs)
                .keys().stream().map(StageKey::fileName).collect(Collectors.toSet());
    }
}
