package org.phonarbor.recipe;

import java.util.List;
import org.phonarbor.lexicon.Question;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.settings.Dependency;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.TrainingOptions;
import org.phonarbor.tying.Forest;
import org.phonarbor.tying.MixtureCurves;
import org.phonarbor.tying.TiedModel;

/**
 * Ties the triphones' states by decision trees.
 *
 * @param toTarget whether a target state count sets the threshold
 * @param choosing whether held-out speech does
 */
record TyingStep(boolean toTarget, boolean choosing) implements Step {
    private static final double TARGET_TOLERANCE = 0.02;

    static TyingStep under(Settings settings) {
        return new TyingStep(settings.get(Keys.TARGET_STATES) > 0, TrainingOptions.choosesThreshold(settings));
    }

    @Override
    public Stage stage() {
        return new Stage(Stage.TIED, Stage.Kind.TIE, 1, Stage.UNTIED);
    }

    @Override
    public void fingerprint(StageFingerprint print, TrainingInputs inputs) {
        print.addChanges(Dependency.TYING.settings().stream()
                .filter(setting -> !toTarget || setting != Keys.THRESHOLD)
                .toList());
        if (choosing) {
            print.addValue(Keys.TIED_MIXTURES);
        }
        inputs.questions()
                .questions()
                .forEach(question -> print.inputs().add(question.name()).addAll(question.patterns()));
    }

    @Override
    public StageModel start(StepContext context, Progress progress) {
        StageModel parent = context.parent();
        Settings settings = context.settings();
        float[] occupancy = parent.occupancy().get();
        List<Question> questions = context.inputs().questions().resolve(parent.model(), occupancy);
        Progress growing = progress.part(0, choosing ? 0.2 : 1);
        Forest forest = Forest.grow(
                parent.model(), occupancy, TrainingOptions.treeRules(settings, questions), context.workers(), growing);
        double threshold = choosing ? chosen(forest, context, progress) : TrainingOptions.threshold(settings, forest);
        int states = forest.stateCount(threshold);
        context.log()
                .add(Messages.get(
                        "stage.log.tied",
                        states,
                        threshold,
                        questions.size(),
                        context.inputs().questions().origin()));
        int target = settings.get(Keys.TARGET_STATES);
        if (target > 0 && Math.abs(states - target) > TARGET_TOLERANCE * target) {
            context.log()
                    .warn(Messages.get(
                            states < target ? "stage.log.tooFewStates" : "stage.log.tooManyStates", states, target));
        }
        return StageModel.untrained(TiedModel.build(parent.model(), forest, threshold), parent.labels(), threshold);
    }

    @Override
    public double cost() {
        return choosing ? 2 : 1;
    }

    private static double chosen(Forest forest, StepContext context, Progress progress) {
        Settings settings = context.settings();
        return ThresholdSearch.of(
                        context.data(),
                        settings,
                        0,
                        context.parent().model(),
                        forest,
                        context.workers(),
                        progress.part(0.2, 1))
                .map(curves -> {
                    MixtureCurves.Advice advice = TrainingOptions.advice(settings, curves);
                    context.log().add(advice.describe());
                    return advice.best().threshold();
                })
                .orElse(TrainingOptions.threshold(settings));
    }
}
