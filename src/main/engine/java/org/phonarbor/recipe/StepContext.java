package org.phonarbor.recipe;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.FeatureTransforms;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.Settings;
import org.phonarbor.train.FlatStart;

/**
 * What a {@link Step} starts from.
 *
 * @param settings only those in the step's fingerprint can be read
 * @param parents the results of the step's parents, by their place in {@link Step#parents}
 */
public record StepContext(
        Settings settings, TrainingData data, IntFunction<StageModel> parents, Workers workers, StageLog log) {
    public StageModel parent() {
        return parents.apply(0);
    }

    TrainingInputs inputs() {
        return data.inputs();
    }

    Analysis analysis() {
        return AnalysisSettings.analysisOf(settings);
    }

    void alignEach(
            List<CheckedCorpus.Entry> entries,
            AcousticModel model,
            Consumer<TrainingData.Aligned> sink,
            Progress progress) {
        data.alignEach(entries, model, settings, sink, workers, progress);
    }

    /** The mean and variance of all the training speech. */
    Gaussian globalGaussian(Progress progress) {
        return FlatStart.globalGaussian(
                data.trainingFrames(FeatureTransforms.NONE), analysis().dimension(), progress);
    }
}
