package org.phonarbor.recipe;

import java.util.ArrayList;
import java.util.List;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.train.MixtureSplitting;
import org.phonarbor.train.Statistics;

/** Splits the Gaussians of every state. */
record SplitStep(Stage stage) implements Step {
    /** A stage with fewer frames for each Gaussian says so. */
    private static final double MIN_FRAMES = 5;

    /** The steps that double the Gaussians of a series until it has {@code most}. */
    static List<Step> upTo(Stage.Series series, int most) {
        List<Step> steps = new ArrayList<>();
        for (int gaussians = 1; gaussians < most; gaussians *= 2) {
            int doubled = Math.min(2 * gaussians, most);
            steps.add(new SplitStep(
                    new Stage(series.nameOf(doubled), Stage.Kind.SPLIT, doubled, series.nameOf(gaussians))));
        }
        return steps;
    }

    @Override
    public StageModel start(StepContext context, Progress progress) {
        StageModel parent = context.parent();
        return parent.changedTo(MixtureSplitting.upTo(parent.model(), stage.gaussians()));
    }

    @Override
    public void review(AcousticModel model, Statistics statistics, StageLog log) {
        double framesEach = (double) statistics.likelihood().frames() / model.gaussianCount();
        if (framesEach < MIN_FRAMES) {
            log.warn(Messages.get("stage.log.thinGaussians", model.gaussianCount(), framesEach));
        }
    }
}
