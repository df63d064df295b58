package org.phonarbor.project;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.phonarbor.message.Messages;
import org.phonarbor.recipe.Stage;
import org.phonarbor.settings.Keys;

/** What the held-out likelihoods of a variant's stages say about the next step. */
public record StageAdvice(Variant variant) {
    /** A smaller difference per frame does not pay for a model of twice the size. */
    private static final double MARGIN = 0.02;

    /** The smallest of the continuous models that is as likely on held-out speech as any. */
    public Optional<StageStatus> best() {
        return variant.project().settings().get(Keys.SPEAKER_ROUNDS) == 0
                ? bestOf(scored().toList())
                : Optional.empty();
    }

    /** A few sentences; empty until there is a choice to make. */
    public String describe() {
        List<StageStatus> tied = tied();
        if (tied.size() < 2
                || variant.stages().stream()
                        .anyMatch(status -> Stage.Series.TIED.includes(status.stage())
                                && status.state() != StageStatus.State.DONE)) {
            return "";
        }
        StageStatus best = bestOf(scored().toList()).orElseThrow();
        StageStatus last = tied.get(tied.size() - 1);
        StageStatus peak = bestOf(tied).orElseThrow();
        String name = best.stage().name();
        if (variant.project().settings().get(Keys.SPEAKER_ROUNDS) > 0) {
            String advice = Messages.get(
                    "training.advice.fewer", last.stage().name(), peak.stage().gaussians());
            return heldOutOf(last) < heldOutOf(peak) ? advice : "";
        }
        if (!Stage.Series.TIED.includes(best.stage())) {
            return Messages.get("training.advice.monophones", name);
        }
        if (heldOutOf(last) < heldOutOf(peak)) {
            int gaussians = peak.stage().gaussians();
            return Messages.get("training.advice.turnedDown", name, last.stage().name(), gaussians);
        }
        return Messages.get(
                peak.equals(last) ? "training.advice.rising" : "training.advice.level",
                name,
                2 * last.stage().gaussians());
    }

    /**
     * The stage with contexts that should recognise best: the smallest that is as likely on held-out speech as any.
     * Nothing if the likelihood of {@code last} cannot be compared, as after training on each speaker's transform.
     */
    Optional<StageStatus> likeliestUpTo(StageStatus last) {
        boolean afterLda = variant.project().settings().get(Keys.LDA);
        List<StageStatus> rivals = new ArrayList<>(tied());
        for (StageStatus status : variant.stages()) {
            boolean sharesOtherwise =
                    status.stage().kind() == Stage.Kind.PTM || Stage.Series.HMNET.includes(status.stage());
            if (sharesOtherwise && !afterLda && isScored(status)) {
                rivals.add(status);
            }
        }
        return rivals.contains(last) ? bestOf(rivals) : Optional.empty();
    }

    private List<StageStatus> tied() {
        return scored().filter(status -> Stage.Series.TIED.includes(status.stage()))
                .toList();
    }

    private Stream<StageStatus> scored() {
        return variant.stages().stream().filter(status -> isScored(status) && isComparable(status.stage()));
    }

    private static boolean isScored(StageStatus status) {
        return status.state() == StageStatus.State.DONE
                && status.summary() != null
                && requireNonNull(status.summary()).last().hasHeldOut();
    }

    /** After LDA, likelihoods are on another scale than before. */
    private boolean isComparable(Stage stage) {
        return variant.project().settings().get(Keys.LDA)
                ? Stage.Series.TIED.includes(stage) && stage.gaussians() > 1
                : Stage.Series.TIED.includes(stage) || Stage.Series.MONOPHONES.includes(stage);
    }

    private static Optional<StageStatus> bestOf(List<StageStatus> stages) {
        double top = stages.stream().mapToDouble(StageAdvice::heldOutOf).max().orElse(0);
        return stages.stream()
                .filter(status -> heldOutOf(status) >= top - MARGIN)
                .min(Comparator.comparingInt(
                        status -> requireNonNull(status.summary()).gaussians()));
    }

    private static double heldOutOf(StageStatus status) {
        return requireNonNull(status.summary()).last().heldOut();
    }
}
