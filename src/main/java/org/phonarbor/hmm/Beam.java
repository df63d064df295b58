package org.phonarbor.hmm;

import java.util.Optional;

/**
 * How far below the best path, in natural log likelihood, a path may fall before it is dropped. When no path reaches
 * the end, the search starts again with the beam wider by {@code step}, up to {@code limit}.
 */
public record Beam(double width, double step, double limit) {
    public static final Beam UNPRUNED = new Beam(Double.POSITIVE_INFINITY, 0, 0);

    public Optional<Beam> widened() {
        return step > 0 && width < limit
                ? Optional.of(new Beam(Math.min(width + step, limit), step, limit))
                : Optional.empty();
    }
}
