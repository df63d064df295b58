package org.phonarbor.adapt;

import java.util.List;

/** Monden and Tonomura's five formulas, in their order, for how smoothing falls with a Gaussian's frames. */
public enum Control {
    HYPERBOLIC(0.3),
    LINEAR(10),
    QUADRATIC(10),
    EXPONENTIAL(3),
    GAUSSIAN(3);

    private final double usualAlpha;

    Control(double usualAlpha) {
        this.usualAlpha = usualAlpha;
    }

    /** Its number in the paper. */
    public int formula() {
        return List.of(values()).indexOf(this) + 1;
    }

    /** The paper's best for this formula. */
    public double usualAlpha() {
        return usualAlpha;
    }

    /** The share of the smoothing that is left. */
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
