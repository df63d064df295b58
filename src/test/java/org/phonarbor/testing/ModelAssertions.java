package org.phonarbor.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.hmm.State;

/** Compares models HMM by HMM, so that the order and names of their states do not matter. */
public final class ModelAssertions {
    private ModelAssertions() {}

    /** Means are compared in standard deviations, variances relatively, and probabilities as they are. */
    public static void assertClose(AcousticModel actual, AcousticModel expected, double tolerance) {
        assertThat(actual.hmms().named().keySet())
                .containsAll(expected.hmms().named().keySet());
        expected.hmms().named().forEach((name, theirs) -> {
            Hmm ours = actual.hmms().get(name);
            for (int position = 0; position < theirs.length(); position++) {
                assertClose(
                        name + " state " + position,
                        actual.stateOf(ours, position),
                        expected.stateOf(theirs, position),
                        tolerance);
            }
            int size = theirs.length() + 2;
            double worst = IntStream.range(0, size * size)
                    .mapToDouble(cell -> Math.abs(actual.transitionsOf(ours).probability(cell / size, cell % size)
                            - expected.transitionsOf(theirs).probability(cell / size, cell % size)))
                    .max()
                    .orElseThrow();
            assertThat(worst).as(name + " transitions").isLessThanOrEqualTo(tolerance);
        });
    }

    private static void assertClose(String place, State actual, State expected, double tolerance) {
        assertThat(actual.components()).as(place).hasSameSizeAs(expected.components());
        for (int m = 0; m < expected.components().size(); m++) {
            Gaussian ours = actual.components().get(m).gaussian();
            Gaussian theirs = expected.components().get(m).gaussian();
            double means = IntStream.range(0, ours.dimension())
                    .mapToDouble(d -> Math.abs(ours.mean(d) - theirs.mean(d)) / Math.sqrt(theirs.variance(d)))
                    .max()
                    .orElseThrow();
            double variances = IntStream.range(0, ours.dimension())
                    .mapToDouble(d -> Math.abs(ours.variance(d) / theirs.variance(d) - 1))
                    .max()
                    .orElseThrow();
            assertThat(means).as(place + " mean " + m).isLessThanOrEqualTo(tolerance);
            assertThat(variances).as(place + " variance " + m).isLessThanOrEqualTo(tolerance);
            assertThat((double) actual.components().get(m).weight())
                    .as(place + " weight " + m)
                    .isCloseTo(expected.components().get(m).weight(), within(tolerance));
        }
    }

    public static double largestDifference(Features actual, Features expected) {
        assertThat(actual.frames()).isEqualTo(expected.frames());
        assertThat(actual.dimension()).isEqualTo(expected.dimension());
        int width = actual.dimension();
        return IntStream.range(0, actual.frames() * width)
                .mapToDouble(i -> Math.abs(actual.get(i / width, i % width) - expected.get(i / width, i % width)))
                .max()
                .orElseThrow();
    }
}
