package org.phonarbor.hmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.phonarbor.feature.Features;
import org.phonarbor.testing.RandomModels;

class GaussianStatisticsTest {
    @Property(tries = 20, seed = "1")
    void partsAddUpToTheLikelihoodOfTheirFrames(@ForAll long seed) {
        Features frames = RandomModels.frames(new Random(seed), 30, 3);
        GaussianStatistics all = statisticsOf(frames, 0, 12);
        GaussianStatistics late = statisticsOf(frames, 12, 30);
        double early = all.logLikelihood();
        double together = all.logLikelihoodWith(late);

        all.add(late);

        Gaussian own = Gaussian.of(3, all::mean, all::variance);
        double direct = IntStream.range(0, 30)
                .mapToDouble(t -> RandomModels.logDensity(new State("", own), frames, t))
                .sum();
        assertThat(all.logLikelihood()).isCloseTo(direct, within(1e-6)).isCloseTo(together, within(1e-9));
        assertThat(all.logLikelihoodUnder(own)).isCloseTo(direct, within(1e-4));
        assertThat(all.minus(late).logLikelihood()).isCloseTo(early, within(1e-9));
        assertThat(all.perFrame().logLikelihood()).isCloseTo(direct / 30, within(1e-6));
    }

    @Test
    void mergedGaussiansObeyTheLawOfTotalVariance() {
        Gaussian merged = GaussianStatistics.merged(
                List.of(Gaussian.of(1, d -> 0, d -> 1), Gaussian.of(1, d -> 4, d -> 5)), 30, 10);

        assertThat(merged.mean(0)).isEqualTo(1);
        assertThat(merged.variance(0)).isEqualTo(0.75f * (1 + 1 * 1) + 0.25f * (5 + 3 * 3));
    }

    private static GaussianStatistics statisticsOf(Features frames, int start, int end) {
        GaussianStatistics statistics = new GaussianStatistics(3);
        for (int t = start; t < end; t++) {
            statistics.add(new float[] {frames.get(t, 0), frames.get(t, 1), frames.get(t, 2)}, 1);
        }
        return statistics;
    }
}
