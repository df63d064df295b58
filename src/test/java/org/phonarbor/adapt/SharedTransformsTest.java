package org.phonarbor.adapt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.phonarbor.feature.FeatureTransform;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.State;
import org.phonarbor.progress.Progress;
import org.phonarbor.testing.RandomModels;
import org.phonarbor.train.FlatStart;

/** LDA and MLLT, on frames whose structure is known. */
class SharedTransformsTest {
    private static final int STATES = 6;
    private static final int FRAMES = 3000;

    @Test
    void ldaFindsTheDirectionsThatTellTheStatesApartAndNotThoseThatVaryMost() {
        Random random = new Random(1);
        StateScatter scatter = new StateScatter(STATES, 4, true);
        for (int state = 0; state < STATES; state++) {
            for (int t = 0; t < FRAMES; t++) {
                // Only x0 - x1 and x2 depend on the state. A loud noise is common to x0 and x1, and x3 is a louder one.
                double noise = 10 * random.nextGaussian();
                scatter.add(state, new double[] {
                    noise + 6 * (state % 3) + random.nextGaussian(),
                    noise,
                    (state < 3 ? 0 : 2) + random.nextGaussian(),
                    50 * random.nextGaussian()
                });
            }
        }

        SimpleMatrix rows = SharedTransforms.lda(scatter, 2).transform().matrix();

        double[][] expected = {{1, -1, 0, 0}, {0, 0, 1, 0}};
        for (int i = 0; i < 2; i++) {
            for (int j = 0; j < 4; j++) {
                assertThat(Math.signum(rows.get(i, 2 * i)) * rows.get(i, j)).isCloseTo(expected[i][j], within(0.03));
            }
        }
    }

    @Property(tries = 20, seed = "1")
    void mlltNeverLowersTheLikelihoodAndUndoesASharedRotation(@ForAll long seed, @ForAll boolean mixed) {
        Random random = new Random(seed);
        double angle = mixed ? 0.3 + 0.9 * random.nextDouble() : 0;
        StateScatter scatter = new StateScatter(STATES, 2, false);
        List<Features> frames = new ArrayList<>();
        double apart = 0;
        for (int state = 0; state < STATES; state++) {
            float[] own = new float[2 * FRAMES];
            float[] turned = new float[own.length];
            for (int at = 0; at < own.length; at += 2) {
                own[at] = (float) (state + (1 + state) * random.nextGaussian());
                own[at + 1] = (float) (0.5 * random.nextGaussian());
                turned[at] = (float) (Math.cos(angle) * own[at] - Math.sin(angle) * own[at + 1]);
                turned[at + 1] = (float) (Math.sin(angle) * own[at] + Math.cos(angle) * own[at + 1]);
                scatter.add(state, new double[] {turned[at], turned[at + 1]});
            }
            frames.add(new Features(turned, 2));
            apart += bestLikelihoodOf(new Features(own, 2));
        }

        FeatureTransform transform = SharedTransforms.mllt(scatter).transform();

        double after = frames.stream()
                .mapToDouble(own -> bestLikelihoodOf(transform.apply(own)) + transform.logJacobian())
                .sum();
        assertThat(after)
                .isGreaterThanOrEqualTo(frames.stream()
                                .mapToDouble(SharedTransformsTest::bestLikelihoodOf)
                                .sum()
                        - 1e-5)
                .isCloseTo(apart, within(0.01));
    }

    /** Per frame, under the frames' own diagonal Gaussian. */
    private static double bestLikelihoodOf(Features frames) {
        State.Component own =
                new State.Component(1, FlatStart.globalGaussian(List.of(frames), frames.dimension(), Progress.NONE));
        return IntStream.range(0, frames.frames())
                .mapToDouble(t -> RandomModels.logDensity(own, frames, t))
                .average()
                .orElseThrow();
    }
}
