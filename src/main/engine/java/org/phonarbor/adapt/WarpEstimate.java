package org.phonarbor.adapt;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A speaker's warp factor: above 1 for formants that are higher than the model's.
 *
 * @param curve how well each factor that was tried fits
 */
public record WarpEstimate(Method method, double factor, List<Trial> curve) {
    private static final int MIN_PERCENT = 72;
    private static final int MAX_PERCENT = 140;

    /** A factor, and the log likelihood per frame that it gains over factor 1. */
    public record Trial(double factor, double gain) {}

    /** The factors to try, which include 1. */
    static double[] grid(int stepPercent) {
        return IntStream.iterate(MIN_PERCENT, percent -> percent <= MAX_PERCENT, percent -> percent + stepPercent)
                .mapToDouble(percent -> percent / 100.0)
                .toArray();
    }

    /**
     * Estimates the factor as the vertex of the parabola through the best trial and its neighbours; 1 if no factor
     * gains anything.
     *
     * @param fixed the factor to take whatever the curve says, or NaN
     */
    static WarpEstimate of(Method method, double[] factors, double[] gains, double fixed) {
        List<Trial> curve = IntStream.range(0, factors.length)
                .mapToObj(i -> new Trial(factors[i], gains[i]))
                .toList();
        int best = Arrays.binarySearch(factors, 1);
        for (int i = 0; i < gains.length; i++) {
            best = gains[i] > gains[best] ? i : best;
        }
        double factor = factors[best];
        if (best > 0 && best < gains.length - 1) {
            double curvature = 2 * gains[best] - gains[best - 1] - gains[best + 1];
            factor += curvature > 0
                    ? (factors[1] - factors[0]) * (gains[best + 1] - gains[best - 1]) / (2 * curvature)
                    : 0;
        }
        return new WarpEstimate(method, Double.isNaN(fixed) ? Math.round(1000 * factor) / 1000.0 : fixed, curve);
    }

    /** Whether the best factor may lie beyond those that were tried. */
    public boolean isAtLimit() {
        return factor == curve.get(0).factor()
                || factor == curve.get(curve.size() - 1).factor();
    }

    /** False if no speech could be aligned, so that every factor fits alike. */
    public boolean hasEvidence() {
        return curve.stream().anyMatch(trial -> trial.gain() != 0);
    }
}
