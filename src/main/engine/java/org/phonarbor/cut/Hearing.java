package org.phonarbor.cut;

import java.util.List;
import java.util.function.Consumer;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.FeaturePipeline;
import org.phonarbor.feature.Features;
import org.phonarbor.feature.TandemFeatures;
import org.phonarbor.hmm.AcousticModel;

/**
 * How a model hears a long recording.
 *
 * @param together replaces the features of all the phrases, once each has been analysed by itself
 */
public record Hearing(Analysis.Frames clock, FeaturePipeline pipeline, Consumer<List<Features>> together) {
    /** As the model hears a short utterance. */
    public static Hearing of(AcousticModel model, Analysis analysis) {
        return new Hearing(analysis.frames(), new FeaturePipeline(analysis, model.transforms()), phrases -> {});
    }

    /** As a {@link FirstModel} does. */
    static Hearing tandem() {
        return new Hearing(
                TandemFeatures.ANALYSIS.frames(),
                new FeaturePipeline(TandemFeatures.ANALYSIS),
                TandemFeatures.shipped()::replace);
    }
}
