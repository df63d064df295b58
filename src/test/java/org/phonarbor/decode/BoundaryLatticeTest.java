package org.phonarbor.decode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.FeatureTransforms;
import org.phonarbor.feature.Features;
import org.phonarbor.feature.FrameCues;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.hmm.Transitions;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.progress.Progress;
import org.phonarbor.testing.RandomModels;
import org.phonarbor.train.FlatStart;

class BoundaryLatticeTest {
    private static final Analysis ANALYSIS = Analysis.IPA;
    private static final int FRAMES = 14;

    /** With three phones of three states, a path is eight cuts among the frames, and all can be tried. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void posteriorsAreTheSumsOverAllPaths(long seed) {
        Random random = new Random(seed);
        int dimension = ANALYSIS.dimension();
        List<String> phones = List.of("a", "b", "a");
        AcousticModel flat = FlatStart.model(List.of("a", "b"), RandomModels.gaussian(random, dimension), 0.01, "USER");
        AcousticModel model = flat.withParameters(
                flat.states().stream()
                        .map(state -> RandomModels.state(random, state.name(), dimension, 2))
                        .toList(),
                List.of(Transitions.leftToRight("a", 3, 0.3f, 0), Transitions.leftToRight("b", 3, 0.8f, 0)));
        Features speech = RandomModels.frames(random, FRAMES, dimension);
        FrameCues cues = new FrameCues(speech, ANALYSIS, FeatureTransforms.NONE);
        List<Hmm> hmms = model.hmms().sequenceFor(phones);

        double[][] expected = new double[3][FRAMES];
        for (Map.Entry<List<Integer>, Double> path : RandomModels.allPaths(model, hmms, speech)) {
            List<Integer> states = path.getKey();
            double densities = IntStream.range(0, FRAMES)
                    .mapToDouble(t -> RandomModels.logDensity(model.states().get(states.get(t)), speech, t))
                    .sum();
            int second = states.indexOf(hmms.get(1).state(0));
            int third = states.lastIndexOf(hmms.get(1).state(2)) + 1;
            double weight = Math.exp(2.2 / dimension * densities
                    + (path.getValue() - densities) / 2
                    + cues.change(second)
                    + cues.change(third));
            expected[1][second] += weight;
            expected[2][third] += weight;
        }

        List<Alignment.PhoneSpan> spans = IntStream.range(0, 3)
                .mapToObj(k -> new Alignment.PhoneSpan(
                        Triphone.monophone(phones.get(k)),
                        0,
                        List.of(new Alignment.StateSpan(0, 0, 5 * k, Math.min(FRAMES, 5 * k + 5), 0)),
                        phones.get(k),
                        0))
                .toList();
        List<BoundaryPosterior> found = new BoundaryLattice(model, 10, Progress.NONE).of(spans, speech, cues);
        for (int k = 1; k < 3; k++) {
            double total = Arrays.stream(expected[k]).sum();
            for (int t = 0; t < FRAMES; t++) {
                assertThat(found.get(k).at(t)).isCloseTo(expected[k][t] / total, within(1e-4));
            }
        }
    }

    @Test
    void theMedianLiesBetweenFramesAndTheSpreadIsTheStandardDeviation() {
        BoundaryPosterior even = new BoundaryPosterior(10, new double[] {0, 0});
        assertThat(even.median()).isCloseTo(10.5, within(1e-9));
        assertThat(even.spreadAround(10.5)).isCloseTo(0.5, within(1e-9));
        assertThat(new BoundaryPosterior(10, new double[] {Math.log(0.8), Math.log(0.2)}).median())
                .isCloseTo(9.5 + 0.5 / 0.8, within(1e-9));
    }
}
