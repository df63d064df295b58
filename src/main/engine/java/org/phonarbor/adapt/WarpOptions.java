package org.phonarbor.adapt;

import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.FrequencyWarp;

/**
 * How a warp factor is found and applied.
 *
 * @param analysis the feature configuration that the model was trained with
 * @param channels the channels of linear VTLN's filter bank; 0 for the configuration's own
 * @param variances whether the variances are transformed too; the factor is always estimated on the means
 * @param factor the factor to apply; NaN to estimate it
 */
public record WarpOptions(Analysis analysis, int channels, boolean variances, double factor) {
    public static WarpOptions of(Analysis analysis) {
        return new WarpOptions(analysis, 0, false, Double.NaN);
    }

    /**
     * The warp that a method applies to the model. For the filter-bank search, the linear warp approximates its effect.
     */
    public FrequencyWarp warpOf(Method method) {
        return method == Method.VTLN_ALLPASS
                ? FrequencyWarp.allPass(analysis)
                : FrequencyWarp.linear(analysis, channels);
    }

    /** The analysis under which a speaker with this factor sounds like the model's speakers. */
    Analysis undoing(double speakersFactor) {
        double ratio = speakersFactor / analysis.filters().warp().factor();
        return speakersFactor == 1 ? analysis : analysis.withTractLength(Math.max(0.5, Math.min(2, ratio)));
    }
}
