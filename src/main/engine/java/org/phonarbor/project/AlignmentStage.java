package org.phonarbor.project;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.phonarbor.message.Messages;
import org.phonarbor.recipe.References;
import org.phonarbor.recipe.Stage;
import org.phonarbor.score.BoundaryScore;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;

/**
 * The stage that should place boundaries best. A likelier model is not a better one for this: its states learn the
 * passage from one phone to the next, and nothing ties them to the place where a person sees the boundary.
 *
 * @param reason why it was chosen, as a sentence
 */
public record AlignmentStage(StageStatus status, String reason) {
    /** With fewer held-out boundaries, chance would choose the stage. */
    private static final int MIN_BOUNDARIES = 50;

    /** Empty unless the project asks for the choice, and has a model. */
    public static Optional<AlignmentStage> of(Variant variant) {
        if (variant.project().settings().isDefault(Keys.ALIGN_STAGE)) {
            return Optional.empty();
        }
        List<StageStatus> stored = variant.stages().stream()
                .filter(status -> status.summary() != null && canBe(status.stage()))
                .toList();
        List<StageStatus> done = stored.stream()
                .filter(status -> status.state() == StageStatus.State.DONE
                        && isTaught(status.stage(), variant.project().settings()))
                .toList();
        List<StageStatus> candidates = done.isEmpty() ? stored : done;
        return candidates.stream()
                .filter(status -> scoreOf(status).boundaries() >= MIN_BOUNDARIES)
                .min(Comparator.comparingDouble(status -> scoreOf(status).meanMs()))
                .map(best -> new AlignmentStage(
                        best,
                        Messages.get(
                                "stage.chosen.measured",
                                best.stage().name(),
                                scoreOf(best).meanMs(),
                                scoreOf(best).boundaries())))
                .or(() -> byRule(candidates));
    }

    /**
     * The last stage that could be chosen once it is trained; empty if any could. With few references the choice goes
     * by rule, and so needs no later stage.
     */
    public static Optional<String> lastNeeded(Variant variant) {
        int boundaries = variant.inputs().references().byUtterance().entrySet().stream()
                .filter(reference -> References.isHeldOut(reference.getKey()))
                .mapToInt(reference -> reference.getValue().phones().size() + 1)
                .sum();
        return variant.project().settings().isDefault(Keys.ALIGN_STAGE) || boundaries >= MIN_BOUNDARIES
                ? Optional.empty()
                : byRule(variant.stages().stream()
                                .filter(status -> status.stage().hasModel() && canBe(status.stage()))
                                .toList())
                        .map(chosen -> chosen.status.stage().name());
    }

    /** Whether a stage learns from the user's boundaries. */
    public static boolean isTaught(Stage stage, Settings settings) {
        return !settings.get(Keys.KEEP_START) || (stage.kind() != Stage.Kind.FLAT && stage.kind() != Stage.Kind.PAUSE);
    }

    /** Untied triphones have no states for the contexts that training has not met. */
    public static boolean canBe(Stage stage) {
        return !stage.isAside() && stage.kind() != Stage.Kind.TRIPHONES;
    }

    private static Optional<AlignmentStage> byRule(List<StageStatus> candidates) {
        return candidates.stream()
                .filter(status -> status.stage().gaussians() <= 1
                        && !Set.of(
                                        Stage.Kind.TIE,
                                        Stage.Kind.HMNET,
                                        Stage.Kind.LDA,
                                        Stage.Kind.MLLT,
                                        Stage.Kind.SPEAKERS)
                                .contains(status.stage().kind()))
                .reduce((earlier, later) -> later)
                .map(status -> new AlignmentStage(
                        status, Messages.get("stage.chosen.rule", status.stage().name())));
    }

    private static BoundaryScore scoreOf(StageStatus status) {
        return requireNonNull(status.summary()).boundaries();
    }
}
