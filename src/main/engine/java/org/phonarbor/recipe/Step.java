package org.phonarbor.recipe;

import java.util.List;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.progress.Progress;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.TrainingOptions;
import org.phonarbor.train.Bands;
import org.phonarbor.train.Reestimation;
import org.phonarbor.train.Smoothing;
import org.phonarbor.train.Statistics;

/**
 * How one {@link Stage} is made. A new kind of stage is a class that implements this, and a line in {@link Recipe}.
 *
 * <p>A step can read only the settings that it or its parents have put into their fingerprints. Any other read throws.
 */
public interface Step {
    Stage stage();

    /** The names of the stages whose results it reads. Their fingerprints go into its own, in this order. */
    default List<String> parents() {
        return List.of(stage().parent());
    }

    /** Adds the settings and inputs that decide its result, beyond those of its parents. */
    default void fingerprint(StageFingerprint print, TrainingInputs inputs) {}

    /** Its rough cost, in stages of one Gaussian per state. It only paces the progress bar. */
    default double cost() {
        return 1 + 0.1 * Math.max(0, stage().gaussians() - 1);
    }

    /** The change of structure: the model and the labels that its iterations start from. */
    StageModel start(StepContext context, Progress progress);

    /** The model as the expectation step of an iteration, counted from 1, sees it. */
    default AcousticModel guided(AcousticModel model, int iteration, Settings settings) {
        return model;
    }

    /** The maximisation step of an iteration, counted from 1. */
    default Reestimation.Result update(AcousticModel model, Statistics statistics, int iteration, Settings settings) {
        Reestimation.Result plain = Reestimation.update(model, statistics, TrainingOptions.minExamples(settings));
        return plain.with(Smoothing.apply(
                plain.model(), statistics.occupancies(model.states().size()), settings.get(Keys.PRIOR_FRAMES)));
    }

    /** What keeps an iteration near the paths of an earlier one. */
    default Bands bands(Settings settings) {
        return TrainingOptions.bands(settings);
    }

    /** Whether it chooses the pronunciations and stores them for the stages after it. */
    default boolean choosesLabels() {
        return false;
    }

    /** Warns of what is doubtful about the trained model. */
    default void review(AcousticModel model, Statistics statistics, StageLog log) {}
}
