package org.phonarbor.adapt;

import java.util.List;

/**
 * The five formulas of Monden and Tonomura (1995), in their order, by which the smoothing width of MAP-VFS falls with a
 * Gaussian's occupancy n. With r = n / alpha, the width is multiplied by
 *
 * <pre>
 * HYPERBOLIC   1 / (1 + r)
 * LINEAR       max(0, 1 - r)
 * QUADRATIC    max(0, 1 - r)^2
 * EXPONENTIAL  exp(-r)
 * GAUSSIAN     exp(-r^2)
 * </pre>
 */
public enum Control {
    HYPERBOLIC(0.3),
    LINEAR(10),
    QUADRATIC(10),
    EXPONENTIAL(3),
    GAUSSIAN(3);

    private final double defaultAlpha;

    Control(double defaultAlpha) {
        this.defaultAlpha = defaultAlpha;
    }

    /** The formula's number in the paper, from 1. */
    public int formula() {
        return List.of(values()).indexOf(this) + 1;
    }

    /** The default alpha: the one that did best with this formula in the paper. */
    public double usualAlpha() {
        return defaultAlpha;
    }

    /** The factor on the smoothing width, from 0 to 1, for a Gaussian whose occupancy is {@code frames}. */
    public double share(double frames, double alpha) {
        double ratio = frames / alpha;
        return switch (this) {
            case HYPERBOLIC -> 1 / (1 + ratio);
            case LINEAR -> Math.max(0, 1 - ratio);
            case QUADRATIC -> Math.pow(Math.max(0, 1 - ratio), 2);
            case EXPONENTIAL -> Math.exp(-ratio);
            case GAUSSIAN -> Math.exp(-ratio * ratio);
        };
    }
}
