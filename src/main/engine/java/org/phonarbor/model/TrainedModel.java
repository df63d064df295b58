package org.phonarbor.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.phonarbor.adapt.AdaptedModel;
import org.phonarbor.adapt.ConstrainedMllr;
import org.phonarbor.decode.BoundaryModel;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.FeaturePipeline;
import org.phonarbor.feature.FeatureTransform;
import org.phonarbor.feature.FeatureTransforms;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;

/**
 * All that is needed to use a model. A stage, an import, an export and an adaptation each read and write one whole.
 *
 * @param hmms with the transforms that their frames go through after the analysis
 * @param boundaries what it has learnt from the user's boundaries
 * @param occupancy the frames of each state in training, read only when asked for; zeros if they are not known
 * @param conventions the settings that travel with it, as text: how it reads words, and how it places boundaries
 */
public record TrainedModel(
        AcousticModel hmms,
        Analysis analysis,
        BoundaryModel boundaries,
        Lexicon dictionary,
        Supplier<float[]> occupancy,
        Map<Setting<?>, String> conventions) {

    /** Its way from sound to the features that it scores. */
    public FeaturePipeline pipeline() {
        return new FeaturePipeline(analysis, hmms.transforms());
    }

    /** Some settings with its analysis and its conventions. */
    public Settings over(Settings base) {
        return AnalysisSettings.withAnalysis(base.withTexts(conventions), analysis);
    }

    /** With other parameters for the same states. */
    public TrainedModel with(AcousticModel other) {
        return new TrainedModel(other, analysis, boundaries, dictionary, occupancy, conventions);
    }

    public TrainedModel with(Analysis other) {
        return new TrainedModel(hmms, other, boundaries, dictionary, occupancy, conventions);
    }

    public TrainedModel with(Lexicon other) {
        return new TrainedModel(hmms, analysis, boundaries, other, occupancy, conventions);
    }

    public TrainedModel withConventions(Map<Setting<?>, String> others) {
        return new TrainedModel(hmms, analysis, boundaries, dictionary, occupancy, others);
    }

    /** With a speaker's parameters and transform, and the analysis that adaptation chose. */
    public TrainedModel adaptedTo(AdaptedModel speaker) {
        return with(speaker.withTransform()).with(speaker.analysis().orElse(analysis));
    }

    /**
     * An approximation that scores the front end's own frames, for what cannot follow a transform. There is none if a
     * transform reaches over neighbouring frames.
     */
    public Optional<TrainedModel> folded() {
        AcousticModel folded = hmms.withTransforms(FeatureTransforms.NONE);
        List<FeatureTransforms.Entry> entries = hmms.transforms().entries();
        for (int i = entries.size() - 1; i >= 0; i--) {
            FeatureTransform transform = entries.get(i).transform();
            if (!transform.isSquare()) {
                return Optional.empty();
            }
            folded = ConstrainedMllr.foldInto(folded, transform);
        }
        return Optional.of(with(folded));
    }
}
