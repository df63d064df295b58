package org.phonarbor.adapt;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.Features;
import org.phonarbor.feature.FrontEnd;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Constraint;
import org.phonarbor.progress.Progress;

/** A model for one speaker, whose frames may have to be analysed otherwise, or mapped, before it scores them. */
public final class AdaptedModel {
    private final AcousticModel model;
    private final @Nullable FeatureMap featureMap;
    private final @Nullable Analysis analysis;
    private final @Nullable WarpEstimate warp;
    private final @Nullable ShiftField field;

    AdaptedModel(AcousticModel model, @Nullable FeatureMap featureMap) {
        this(model, featureMap, null, null, null);
    }

    private AdaptedModel(
            AcousticModel model,
            @Nullable FeatureMap featureMap,
            @Nullable Analysis analysis,
            @Nullable WarpEstimate warp,
            @Nullable ShiftField field) {
        this.model = model;
        this.featureMap = featureMap;
        this.analysis = analysis;
        this.warp = warp;
        this.field = field;
    }

    public static AdaptedModel unchanged(AcousticModel model) {
        return new AdaptedModel(model, null);
    }

    /** It scores frames that have been through {@link #map}. */
    public AcousticModel model() {
        return model;
    }

    /** The analysis that this speaker's frames must come from, if it is not the model's own. */
    public Optional<Analysis> analysis() {
        return Optional.ofNullable(analysis);
    }

    public Optional<WarpEstimate> warp() {
        return Optional.ofNullable(warp);
    }

    /** What the last method saw, if it was MAP or a kind of smoothing. */
    public Optional<ShiftField> field() {
        return Optional.ofNullable(field);
    }

    public Features map(Features features) {
        return featureMap == null ? features : featureMap.apply(features);
    }

    /** A model that needs no map. After constrained MLLR it lacks the correlations that the map implies. */
    public AcousticModel standalone() {
        return featureMap == null ? model : featureMap.foldInto(model);
    }

    /** Speech with the frames of {@link #analysis}, not yet mapped. */
    public List<Spoken> analysed(List<Spoken> speech, Progress progress) {
        if (analysis == null) {
            return speech;
        }
        FrontEnd frontEnd = new FrontEnd(analysis);
        return speech.stream().map(each -> each.through(frontEnd, progress)).toList();
    }

    /** Speech as {@link #model} scores it. */
    public List<Spoken> mapped(List<Spoken> speech, Progress progress) {
        return analysed(speech, progress).stream()
                .map(each -> new Spoken(map(each.features()), each.words(), each.sound()))
                .toList();
    }

    public AdaptedModel under(Constraint constraint) {
        return new AdaptedModel(model.withConstraint(constraint), featureMap, analysis, warp, field);
    }

    AdaptedModel with(WarpEstimate estimate) {
        return new AdaptedModel(model, featureMap, analysis, estimate, field);
    }

    AdaptedModel with(ShiftField shifts) {
        return new AdaptedModel(model, featureMap, analysis, warp, shifts);
    }

    AdaptedModel heardThrough(Analysis other) {
        return new AdaptedModel(model, featureMap, other, warp, field);
    }

    /** This, followed by an adaptation that was estimated on its model and its mapped frames. */
    AdaptedModel then(AdaptedModel next) {
        return new AdaptedModel(
                next.model,
                next.featureMap == null
                        ? featureMap
                        : featureMap == null ? next.featureMap : next.featureMap.after(featureMap),
                next.analysis == null ? analysis : next.analysis,
                next.warp == null ? warp : next.warp,
                next.field);
    }
}
