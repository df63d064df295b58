package org.phonarbor.adapt;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.FeaturePipeline;
import org.phonarbor.feature.FeatureTransform;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Constraint;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.SoftList;

/** A model adapted to one speaker, with the feature configuration and the feature transform that it needs, if any. */
public final class AdaptedModel {
    private final AcousticModel model;
    private final @Nullable FeatureTransform transform;
    private final @Nullable Analysis analysis;
    private final @Nullable WarpEstimate warp;
    private final @Nullable ShiftField field;

    AdaptedModel(
            AcousticModel model,
            @Nullable FeatureTransform transform,
            @Nullable Analysis analysis,
            @Nullable WarpEstimate warp,
            @Nullable ShiftField field) {
        this.model = model;
        this.transform = transform;
        this.analysis = analysis;
        this.warp = warp;
        this.field = field;
    }

    public static AdaptedModel unchanged(AcousticModel model) {
        return new AdaptedModel(model, null, null, null, null);
    }

    /** The adapted HMMs, which expect frames that have been through {@link #map}. */
    public AcousticModel model() {
        return model;
    }

    /** The adapted HMMs with the speaker's feature transform among their own. */
    public AcousticModel withTransform() {
        return transform == null
                ? model
                : model.withTransforms(model.transforms().then("", transform));
    }

    /** The speaker's feature transform, if there is one. */
    public Optional<FeatureTransform> transform() {
        return Optional.ofNullable(transform);
    }

    /** The analysis that this speaker's frames must come from, if it is not the model's own. */
    public Optional<Analysis> analysis() {
        return Optional.ofNullable(analysis);
    }

    public Optional<WarpEstimate> warp() {
        return Optional.ofNullable(warp);
    }

    /** The statistics behind the last method's mean shifts, if it was MAP or a kind of VFS. */
    public Optional<ShiftField> field() {
        return Optional.ofNullable(field);
    }

    /** Applies the speaker's feature transform, if there is one. */
    public Features map(Features features) {
        return transform == null ? features : transform.apply(features);
    }

    /**
     * A model for untransformed frames. After constrained MLLR it is an approximation, as its covariances stay
     * diagonal.
     */
    public AcousticModel standalone() {
        return transform == null ? model : ConstrainedMllr.foldInto(model, transform);
    }

    /** The speech analysed again under {@link #analysis}, if there is one, but without the feature transform. */
    public List<Spoken> analysed(List<Spoken> speech, Progress progress) {
        if (analysis == null) {
            return speech;
        }
        FeaturePipeline pipeline = new FeaturePipeline(analysis);
        return new SoftList<>(speech.size(), index -> speech.get(index).through(pipeline, progress));
    }

    /** The speech as {@link #model} expects it: {@link #analysed}, and then transformed. */
    public List<Spoken> mapped(List<Spoken> speech, Progress progress) {
        List<Spoken> analysed = analysed(speech, progress);
        return transform == null
                ? analysed
                : new SoftList<>(analysed.size(), index -> {
                    Spoken each = analysed.get(index);
                    return new Spoken(map(each.features()), each.words(), each.sound());
                });
    }

    public AdaptedModel under(Constraint constraint) {
        return new AdaptedModel(model.withConstraint(constraint), transform, analysis, warp, field);
    }

    AdaptedModel with(WarpEstimate estimate) {
        return new AdaptedModel(model, transform, analysis, estimate, field);
    }

    AdaptedModel with(ShiftField shifts) {
        return new AdaptedModel(model, transform, analysis, warp, shifts);
    }

    AdaptedModel withAnalysis(Analysis other) {
        return new AdaptedModel(model, transform, other, warp, field);
    }

    /** This adaptation, followed by one that was estimated on its model and its transformed frames. */
    AdaptedModel then(AdaptedModel next) {
        FeatureTransform both = next.transform == null
                ? transform
                : transform().map(next.transform::after).orElse(next.transform);
        return new AdaptedModel(
                next.model, both, next.analysis().orElse(analysis), next.warp().orElse(warp), next.field);
    }
}
