package org.phonarbor.hmm;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How far below the best path, in natural log likelihood, a path may fall before it is dropped. When no path reaches
 * the end, the search starts again with the beam wider by {@code step}, up to {@code limit}.
 */
public record Beam(double width, double step, double limit) {
    public static final Beam UNPRUNED = new Beam(Double.POSITIVE_INFINITY, 0, 0);

    /** This width and each wider one, in turn. */
    public List<Double> widths() {
        return Stream.iterate(Optional.of(this), Optional::isPresent, beam -> beam.flatMap(Beam::widened))
                .map(beam -> beam.orElseThrow().width())
                .toList();
    }

    public Optional<Beam> widened() {
        return step > 0 && width < limit
                ? Optional.of(new Beam(Math.min(width + step, limit), step, limit))
                : Optional.empty();
    }
}
