package org.phonarbor.hmm;

import java.util.ArrayList;
import java.util.List;

/**
 * How far below the best path, in natural log likelihood, a path may fall before it is dropped. When no path reaches
 * the end, the search starts again with the beam wider by {@code step}, up to {@code limit}.
 */
public record Beam(double width, double step, double limit) {
    public static final Beam UNPRUNED = new Beam(Double.POSITIVE_INFINITY, 0, 0);

    /** This width and each wider one, in turn. */
    public List<Double> widths() {
        List<Double> widths = new ArrayList<>(List.of(width));
        double wider = width;
        while (step > 0 && wider < limit) {
            wider = Math.min(wider + step, limit);
            widths.add(wider);
        }
        return widths;
    }
}
