package org.phonarbor.train;

import java.util.List;
import java.util.stream.Stream;

/**
 * How well a model explains some utterances.
 *
 * @param skipped the utterances that no path fitted, which are left out of the other figures
 */
public record Likelihood(double total, long frames, List<String> skipped) {
    public static final Likelihood NONE = new Likelihood(0, 0, List.of());

    /** The mean natural log likelihood per frame; NaN without frames. */
    public double perFrame() {
        return total / frames;
    }

    Likelihood plus(Likelihood other) {
        List<String> allSkipped = other.skipped.isEmpty()
                ? skipped
                : Stream.concat(skipped.stream(), other.skipped.stream()).toList();
        return new Likelihood(total + other.total, frames + other.frames, allSkipped);
    }
}
