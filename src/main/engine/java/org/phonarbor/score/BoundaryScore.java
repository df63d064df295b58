package org.phonarbor.score;

import org.phonarbor.io.Decimals;

/**
 * The gist of some {@link BoundaryErrors}.
 *
 * @param percentNear the share within {@link #NEAR_MS}
 */
public record BoundaryScore(int boundaries, double meanMs, double percentNear) {
    public static final int NEAR_MS = 20;
    public static final BoundaryScore NONE = new BoundaryScore(0, Double.NaN, Double.NaN);

    /** The figures are rounded, so that they are the same after they have been stored. */
    public static BoundaryScore of(BoundaryErrors errors) {
        if (errors.offsets().isEmpty()) {
            return NONE;
        }
        double near = Decimals.rounded(errors.percentWithin(NEAR_MS), 6);
        return new BoundaryScore(errors.offsets().size(), Decimals.rounded(errors.meanMs(), 6), near);
    }
}
