package org.phonarbor.tying;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.testing.RandomTriphones;

/** The advice, on frames that are drawn from known Gaussians. */
class MixtureCurvesTest {
    private final Random random = new Random(1);
    private final RandomTriphones triphones = RandomTriphones.make(random, 6, 120, 6, 40_000);
    private final Forest forest = Forest.grow(
            triphones.model(),
            triphones.occupancy(),
            new TreeRules(triphones.questions(), Criterion.GAIN, 20, true),
            new Workers(1),
            Progress.NONE);

    @Test
    void contextsThatDifferPayAndMoreGaussiansWantNoMoreStates() {
        MixtureCurves curves = curvesOf(true);

        assertThat(curves.tyingCannotPay(1)).isFalse();
        assertThat(curves.adviceFor(1).best().states())
                .isGreaterThan(forest.trees().size());
        assertThat(curves.adviceFor(8).best().states())
                .isLessThan(curves.adviceFor(1).best().states());
        MixtureCurves.Advice advice = curves.adviceFor(8);
        assertThat(advice.best().threshold()).as("the smallest of the equals").isEqualTo(advice.high());
    }

    @Test
    void framesOfOneGaussianWantOneStateAndOneGaussian() {
        MixtureCurves curves = curvesOf(false);

        assertThat(curves.tyingCannotPay(8)).isTrue();
        MixtureCurves.Cell best = curves.adviceUpTo(8).best();
        assertThat(best.states()).isEqualTo(forest.trees().size());
        assertThat(best.gaussians()).isOne();
        assertThat(best.heldOut())
                .as("minus the entropy of six unit normals")
                .isCloseTo(-3 * Math.log(2 * Math.PI * Math.E), within(0.03));
    }

    /** Each state speaks its occupancy for training, and as much again in ten held-out utterances. */
    private MixtureCurves curvesOf(boolean ownGaussians) {
        AcousticModel model = triphones.model();
        TreeFrames frames = new TreeFrames(forest);
        for (int utterance = 0; utterance < 20; utterance++) {
            boolean heldOut = utterance >= 10;
            model.hmms()
                    .named()
                    .forEach((name, hmm) -> IntStream.range(0, hmm.length()).forEach(position -> {
                        Gaussian own =
                                model.stateOf(hmm, position).components().get(0).gaussian();
                        float[] values = new float[6 * Math.round(triphones.occupancy()[hmm.state(position)] / 10)];
                        IntStream.range(0, values.length)
                                .forEach(i -> values[i] = (float)
                                        (ownGaussians
                                                ? own.mean(i % 6)
                                                        + Math.sqrt(own.variance(i % 6)) * random.nextGaussian()
                                                : random.nextGaussian()));
                        frames.add(Triphone.parse(name), position, new Features(values, 6), heldOut);
                    }));
            if (heldOut) {
                frames.endHeldOutUtterance();
            }
        }
        return MixtureCurves.of(
                        model,
                        forest,
                        Arrays.stream(forest.spacedThresholds()).boxed().toList(),
                        frames,
                        new MixtureCurves.Recipe(List.of(1, 2, 4, 8), 4, 0),
                        Workers.allCores(),
                        Progress.NONE)
                .orElseThrow();
    }
}
