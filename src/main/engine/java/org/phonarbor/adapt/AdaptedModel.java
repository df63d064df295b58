package org.phonarbor.adapt;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.FeaturePipeline;
import org.phonarbor.feature.FeatureTransform;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Constraint;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.SoftList;

/**
 * A model adapted to one speaker.
 *
 * @param model the adapted HMMs, which expect frames that have been through {@link #map}
 * @param transform the speaker's feature transform
 * @param analysis the analysis that this speaker's frames must come from, if it is not the model's own
 * @param field the statistics behind the last method's mean shifts, if it was MAP or a kind of VFS
 */
public record AdaptedModel(
        AcousticModel model,
        Optional<FeatureTransform> transform,
        Optional<Analysis> analysis,
        Optional<WarpEstimate> warp,
        Optional<ShiftField> field) {
    public static AdaptedModel unchanged(AcousticModel model) {
        return new AdaptedModel(model, Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());
    }

    /** The adapted HMMs with the speaker's feature transform among their own. */
    public AcousticModel withTransform() {
        return transform
                .map(own -> model.withTransforms(model.transforms().then("", own)))
                .orElse(model);
    }

    /** Applies the speaker's feature transform, if there is one. */
    public Features map(Features features) {
        return transform.map(own -> own.apply(features)).orElse(features);
    }

    /**
     * A model for untransformed frames. After constrained MLLR it is an approximation, as its covariances stay
     * diagonal.
     */
    public AcousticModel standalone() {
        return transform.map(own -> ConstrainedMllr.foldInto(model, own)).orElse(model);
    }

    /** The speech analysed again under {@link #analysis}, if there is one, but without the feature transform. */
    public List<Spoken> analysed(List<Spoken> speech, Progress progress) {
        if (analysis.isEmpty()) {
            return speech;
        }
        FeaturePipeline pipeline = new FeaturePipeline(analysis.get());
        return new SoftList<>(speech.size(), index -> speech.get(index).through(pipeline, progress));
    }

    /** The speech as {@link #model} expects it: {@link #analysed}, and then transformed. */
    public List<Spoken> mapped(List<Spoken> speech, Progress progress) {
        List<Spoken> analysed = analysed(speech, progress);
        return transform.isEmpty()
                ? analysed
                : new SoftList<>(analysed.size(), index -> {
                    Spoken each = analysed.get(index);
                    return new Spoken(map(each.features()), each.words(), each.sound());
                });
    }

    public AdaptedModel under(Constraint constraint) {
        return new AdaptedModel(model.withConstraint(constraint), transform, analysis, warp, field);
    }

    AdaptedModel with(FeatureTransform own) {
        return new AdaptedModel(model, Optional.of(own), analysis, warp, field);
    }

    AdaptedModel with(WarpEstimate estimate) {
        return new AdaptedModel(model, transform, analysis, Optional.of(estimate), field);
    }

    AdaptedModel with(ShiftField shifts) {
        return new AdaptedModel(model, transform, analysis, warp, Optional.of(shifts));
    }

    AdaptedModel withAnalysis(Analysis other) {
        return new AdaptedModel(model, transform, Optional.of(other), warp, field);
    }

    /** This adaptation, followed by one that was estimated on its model and its transformed frames. */
    AdaptedModel then(AdaptedModel next) {
        Optional<FeatureTransform> both =
                Stream.concat(next.transform.stream(), transform.stream()).reduce(FeatureTransform::after);
        return new AdaptedModel(
                next.model, both, next.analysis.or(this::analysis), next.warp.or(this::warp), next.field);
    }
}
