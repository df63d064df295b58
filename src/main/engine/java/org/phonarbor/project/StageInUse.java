package org.phonarbor.project;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.phonarbor.io.Folders;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.recipe.References;
import org.phonarbor.recipe.Stage;
import org.phonarbor.recipe.StageKey;
import org.phonarbor.score.BoundaryScore;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Modes;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.TrainingOptions;

/**
 * The stage of a variant that serves some use. A stale one serves if there is no other.
 *
 * @param reason why it was chosen, as a sentence; empty if it was named, or is simply the last
 */
public record StageInUse(Variant variant, StageStatus status, boolean isNamed, String reason) {
    /** With fewer held-out boundaries, chance would choose the stage. */
    private static final int MIN_BOUNDARIES = 50;

    /** Throws if no stage has been trained. */
    static StageInUse of(Variant variant, Use use) {
        StageInUse last = new StageInUse(variant, lastOf(variant), false, "");
        if (use == Use.ALIGNING && variant.project().settings().is(Keys.ALIGN_STAGE, Modes.AlignStage.AUTO)) {
            return toAlign(variant).orElse(last);
        }
        if (use == Use.ALIGNING
                && !(TrainingOptions.choosesSize(variant.project().settings())
                        && Stage.Series.TIED.includes(last.status.stage()))) {
            return last;
        }
        StageStatus best = new StageAdvice(variant).likeliestUpTo(last.status).orElse(last.status);
        String reason = Messages.get("stage.chosen.likeliest", best.stage().name(), last.name());
        return best.equals(last.status) ? last : new StageInUse(variant, best, false, reason);
    }

    static StageInUse named(Variant variant, String name) {
        Stage stage = variant.project().stageNamed(name);
        for (StageStatus status : variant.stages()) {
            if (status.stage().equals(stage) && status.summary() != null) {
                return new StageInUse(variant, status, true, "");
            }
        }
        throw Problem.of(stage.hasModel() ? "stage.notBuilt" : "stage.noModel", name)
                .in(variant.project().folder())
                .toException();
    }

    /**
     * The last stage that could be chosen to align once it is trained; empty if any could. With few references the
     * choice goes by rule, and so needs no later stage.
     */
    public static Optional<String> lastNeededToAlign(Variant variant) {
        int boundaries = variant.inputs().references().byUtterance().entrySet().stream()
                .filter(reference -> References.isHeldOut(reference.getKey()))
                .mapToInt(reference -> reference.getValue().measuring())
                .sum();
        return variant.project().settings().is(Keys.ALIGN_STAGE, Modes.AlignStage.LAST) || boundaries >= MIN_BOUNDARIES
                ? Optional.empty()
                : byRule(variant.stages()).map(status -> status.stage().name());
    }

    public String name() {
        return status.stage().name();
    }

    public StageSummary summary() {
        return requireNonNull(status.summary());
    }

    /** That it is stale, or that it serves only because a change has put a later stage out of use. */
    public List<String> warnings() {
        if (status.state() != StageStatus.State.DONE) {
            return List.of(Messages.get("stage.exportStale", name()));
        }
        // A stage that aligns by rule would be used even if every later one were up to date.
        boolean byRule = !reason.isEmpty() && lastNeededToAlign(variant).equals(Optional.of(name()));
        if (isNamed || byRule) {
            return List.of();
        }
        Stage last = lastOf(variant).stage();
        return new StageStore(variant.project())
                .all().stream()
                        .flatMap(stored -> displaced(stored).stream())
                        .filter(stage -> !stage.isAside() && Stage.RECIPE_ORDER.compare(stage, last) > 0)
                        .max(Stage.RECIPE_ORDER)
                        .map(later -> List.of(Messages.get("stage.movedBack", name(), later.name())))
                        .orElse(List.of());
    }

    /** A stored result's stage, if the recipe still has that stage, or has lost it only by a change of size. */
    private Optional<Stage> displaced(StageSummary stored) {
        Project project = variant.project();
        for (StageStatus planned : variant.stages()) {
            if (planned.stage().name().equals(stored.name())) {
                return Optional.of(planned.stage());
            }
        }
        StageFolder folder = new StageFolder(stored.folder());
        if (!stored.builtBy().equals(project.variantName()) || folder.damage().isPresent()) {
            return Optional.empty();
        }
        Settings sized = project.settings().withAll(Setting.Scope.PLAN, folder.settings());
        return project.seenWith(sized).planFor(variant.inputs()).keys().stream()
                .filter(key -> key.fileName().equals(Folders.nameOf(stored.folder())))
                .map(StageKey::stage)
                .findFirst();
    }

    /**
     * A likelier model is not a better one for placing boundaries: its states learn the passage from one phone to the
     * next, and nothing ties them to the place where a person sees the boundary.
     */
    private static Optional<StageInUse> toAlign(Variant variant) {
        List<StageStatus> candidates = current(variant, Stage::isForUse);
        Optional<StageSummary> measured = candidates.stream()
                .map(status -> requireNonNull(status.summary()))
                .filter(summary -> summary.boundaries().boundaries() >= MIN_BOUNDARIES)
                .min(Comparator.comparingDouble(summary -> summary.boundaries().meanMs()));
        if (measured.isPresent()) {
            String name = measured.get().name();
            BoundaryScore score = measured.get().boundaries();
            String reason = Messages.get("stage.chosen.measured", name, score.meanMs(), score.boundaries());
            return Optional.of(new StageInUse(variant, named(variant, name).status, false, reason));
        }
        Function<StageStatus, String> why =
                status -> Messages.get("stage.chosen.rule", status.stage().name());
        return byRule(candidates).map(status -> new StageInUse(variant, status, false, why.apply(status)));
    }

    /** The last stage before any splitting or tying. */
    private static Optional<StageStatus> byRule(List<StageStatus> stages) {
        Set<Stage.Kind> early = Set.of(Stage.Kind.FLAT, Stage.Kind.PAUSE, Stage.Kind.REALIGN, Stage.Kind.IMPORT);
        return stages.stream()
                .filter(status -> early.contains(status.stage().kind()))
                .reduce((earlier, later) -> later);
    }

    private static StageStatus lastOf(Variant variant) {
        List<StageStatus> stages = current(variant, stage -> !stage.isAside());
        if (stages.isEmpty()) {
            throw Problem.of("stage.noneBuilt").in(variant.project().folder()).toException();
        }
        return stages.get(stages.size() - 1);
    }

    /** The stored stages of some kinds that are up to date with the user's boundaries too, or else all of them. */
    private static List<StageStatus> current(Variant variant, Predicate<Stage> wanted) {
        List<StageStatus> stored = variant.stages().stream()
                .filter(status -> status.summary() != null && wanted.test(status.stage()))
                .toList();
        List<StageStatus> done = stored.stream()
                .filter(status -> status.state() == StageStatus.State.DONE
                        && status.stage().isTaught(variant.project().settings()))
                .toList();
        return done.isEmpty() ? stored : done;
    }
}
