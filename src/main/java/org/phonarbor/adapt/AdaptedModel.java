package org.phonarbor.adapt;

import org.jspecify.annotations.Nullable;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.AcousticModel;

/** A model for one speaker, whose frames may have to be mapped before it scores them. */
public final class AdaptedModel {
    private final AcousticModel model;
    private final @Nullable FeatureMap featureMap;

    AdaptedModel(AcousticModel model, @Nullable FeatureMap featureMap) {
        this.model = model;
        this.featureMap = featureMap;
    }

    public static AdaptedModel unchanged(AcousticModel model) {
        return new AdaptedModel(model, null);
    }

    /** It scores frames that have been through {@link #map}. */
    public AcousticModel model() {
        return model;
    }

    public Features map(Features features) {
        return featureMap == null ? features : featureMap.apply(features);
    }

    /** A model that needs no map. After constrained MLLR it lacks the correlations that the map implies. */
    public AcousticModel standalone() {
        return featureMap == null ? model : featureMap.foldInto(model);
    }

    /** This, followed by an adaptation that was estimated on its model and its mapped frames. */
    AdaptedModel then(AdaptedModel next) {
        return new AdaptedModel(
                next.model,
                next.featureMap == null
                        ? featureMap
                        : featureMap == null ? next.featureMap : next.featureMap.after(featureMap));
    }
}
