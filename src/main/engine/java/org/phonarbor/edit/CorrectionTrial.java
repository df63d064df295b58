package org.phonarbor.edit;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.phonarbor.align.UtteranceAligner;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.StageInUse;
import org.phonarbor.project.StageStatus;
import org.phonarbor.project.Use;
import org.phonarbor.project.Variant;
import org.phonarbor.project.training.TrainingJob;
import org.phonarbor.project.training.TrainingListener;
import org.phonarbor.recipe.References;
import org.phonarbor.score.BoundaryErrors;
import org.phonarbor.score.BoundaryScore;
import org.phonarbor.settings.AlignmentOptions;
import org.phonarbor.settings.Keys;
import org.phonarbor.speech.SpeechRun;
import org.phonarbor.use.ReadyModel;

/** Training with the user's corrections, judged before and after on those that are held out. */
public final class CorrectionTrial {

    private final Variant variant;
    private final BoundaryErrors before;

    private CorrectionTrial(Variant variant, BoundaryErrors before) {
        this.variant = variant;
        this.before = before;
    }

    /** Lets a project learn from its corrections, and measures its present model. Throws if it has no corrections. */
    public static CorrectionTrial begin(Project given, Workers workers, Progress progress) {
        Project learning = given.settings().get(Keys.CORRECTIONS)
                ? given
                : given.save(given.settings().with(Keys.CORRECTIONS, true));
        Variant variant = Variant.read(learning, workers, progress);
        InputException.throwIfAny(variant.inputs().obstacles());
        if (variant.inputs().references().isEmpty()) {
            if (!given.settings().equals(learning.settings())) {
                learning.save(given.settings());
            }
            throw new InputException(Stream.concat(
                            Stream.of(Problem.of("align.noCorrections")),
                            variant.inputs().findings().stream()
                                    .filter(finding -> finding.kind() == Finding.Kind.BAD_REFERENCE)
                                    .map(Finding::problem))
                    .toList());
        }
        boolean untaught =
                variant.hasModel() && variant.stageFor(Use.ALIGNING).status().state() != StageStatus.State.DONE;
        return new CorrectionTrial(variant, untaught ? errorsOf(variant, workers, progress) : BoundaryErrors.NONE);
    }

    /** The project to train. */
    public Project project() {
        return variant.project();
    }

    /** Trains as far as aligning needs. */
    public Variant trainToAlign(Workers workers, TrainingListener listener, Progress progress) {
        String until = StageInUse.lastNeededToAlign(variant).orElse(null);
        return new TrainingJob(project(), workers, listener).runOn(part -> variant.inputs(), until, progress);
    }

    /** Measures the model after training, and says what the corrections have gained. */
    public String conclude(Variant trained, Workers workers, Progress progress) {
        References references = trained.inputs().references();
        String learnt = Messages.get("align.learnt", references.byUtterance().size() - references.heldOutCount());
        BoundaryScore after = BoundaryScore.of(errorsOf(trained, workers, progress));
        if (after.boundaries() == 0) {
            return learnt + " " + Messages.get("align.learnt.unmeasured");
        }
        if (before.offsets().isEmpty()) {
            return learnt + " "
                    + Messages.get(
                            "align.trust.measured",
                            after.boundaries(),
                            after.meanMs(),
                            after.percentNear(),
                            BoundaryScore.NEAR_MS);
        }
        String change = Messages.get(
                "align.learnt.change",
                after.boundaries(),
                references.heldOutCount(),
                before.meanMs(),
                after.meanMs(),
                before.percentWithin(BoundaryScore.NEAR_MS),
                after.percentNear());
        return learnt + " " + change;
    }

    private static BoundaryErrors errorsOf(Variant variant, Workers workers, Progress progress) {
        References references = variant.inputs().references();
        List<Utterance> heldOut = variant.inputs().usable().stream()
                .filter(each -> references.of(each.id()).isPresent() && References.isHeldOut(each.id()))
                .toList();
        List<String> texts =
                heldOut.stream().map(each -> each.transcript().text()).toList();
        ReadyModel model = ReadyModel.of(variant, Use.ALIGNING).reading(Keys.ALIGN_DICTIONARY, texts, progress);
        Supplier<SpeechRun.Worker<BoundaryErrors>> newWorker = () -> {
            UtteranceAligner aligner =
                    new UtteranceAligner(model.trained(), AlignmentOptions.of(model.settings()), progress);
            return (utterance, features) -> aligner.align(utterance, features)
                    .aligned()
                    .map(own -> references.of(utterance.id()).orElseThrow().errorsOf(own.phones()))
                    .orElse(BoundaryErrors.NONE);
        };
        return BoundaryErrors.join(SpeechRun.map(heldOut, model.trained().pipeline(), newWorker, workers, progress));
    }
}
