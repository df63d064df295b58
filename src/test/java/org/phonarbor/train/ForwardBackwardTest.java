package org.phonarbor.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Beam;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.hmm.Posteriors;
import org.phonarbor.hmm.State;
import org.phonarbor.hmm.StateGraph;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.math.MixtureMath;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.testing.RandomModels;

class ForwardBackwardTest {
    private static final BaumWelch UNPRUNED = new BaumWelch(Pruning.NONE, new Workers(1));

    @Property(tries = 80, seed = "1")
    void likelihoodAndOccupanciesEqualASumOverAllPaths(@ForAll long seed) {
        Random random = new Random(seed);
        AcousticModel model = RandomModels.model(random, 2);
        List<Hmm> hmms = model.hmms().sequenceFor(RandomModels.transcript(random, 2));
        Features frames = RandomModels.frames(random, 7, 2);
        List<Map.Entry<List<Integer>, Double>> paths = RandomModels.allPaths(model, hmms, frames);
        double logP = RandomModels.logSum(
                paths.stream().mapToDouble(Map.Entry::getValue).toArray());
        double[] occupancy = new double[model.states().size()];
        paths.forEach(path -> path.getKey().forEach(state -> occupancy[state] += Math.exp(path.getValue() - logP)));

        Statistics statistics = UNPRUNED.gather(model, List.of(new Example("u", frames, hmms)), Progress.NONE);
        assertThat(statistics.likelihood().total()).isCloseTo(logP, within(1e-4));
        assertThat(IntStream.range(0, occupancy.length)
                        .mapToDouble(statistics::occupancy)
                        .toArray())
                .containsExactly(occupancy, within(1e-4));
    }

    @Property(tries = 60, seed = "2")
    void posteriorsSumToOneAtEveryFrame(@ForAll long seed, @ForAll @IntRange(min = 30, max = 150) int length) {
        Random random = new Random(seed);
        AcousticModel model = RandomModels.model(random, 5);
        StateGraph graph = StateGraph.chain(model, model.hmms().sequenceFor(RandomModels.transcript(random, 8)));
        FrameBlocks frames = new FrameBlocks();
        RandomModels.frames(random, length, 5).readInto(frames);
        double[] perFrame = new double[length];
        double[] arcsTaken = new double[1];
        ForwardBackward algorithm = new ForwardBackward(model, frames, new MixtureMath(), Pruning.NONE, Progress.NONE);
        algorithm.backward(graph, algorithm.forward(graph, null), new Posteriors() {
            @Override
            public void node(int t, int node, double posterior) {
                perFrame[t] += posterior;
            }

            @Override
            public void arc(int arc, double posterior) {
                arcsTaken[0] += posterior;
            }
        });
        assertThat(Arrays.stream(perFrame)).allSatisfy(sum -> assertThat(sum).isCloseTo(1, within(1e-6)));
        assertThat(arcsTaken[0]).isCloseTo(length + 1, within(1e-4));
    }

    @Property(tries = 30, seed = "3")
    void unprunedTrainingNeverLowersTheLikelihood(@ForAll long seed) {
        Random random = new Random(seed);
        AcousticModel model = RandomModels.model(random, 3);
        List<Example> examples = examples(random, model, 8);
        double before = Double.NEGATIVE_INFINITY;
        for (int iteration = 0; iteration < 12; iteration++) {
            BaumWelch.Round round = UNPRUNED.iterate(model, examples, 1, 0, Progress.NONE);
            Statistics statistics = round.statistics();
            assertThat(statistics.likelihood().skipped()).isEmpty();
            // The slack is the rounding of single-precision scores.
            assertThat(statistics.likelihood().perFrame()).isGreaterThan(before - 1e-6);
            before = statistics.likelihood().perFrame();
            model = round.next();
        }
    }

    @Test
    void aFailedBeamIsWidenedUpToItsLimit() {
        Gaussian near = new Gaussian(new float[] {0}, new float[] {1});
        Gaussian far = new Gaussian(new float[] {10}, new float[] {1});
        AcousticModel flat = FlatStart.model(List.of("a"), near, 0.01, "USER");
        // The last state costs 50 on every frame, so the only paths that end are 50 behind.
        AcousticModel model = flat.withParameters(
                List.of(new State("1", near), new State("2", near), new State("3", far)), flat.matrices());
        List<Example> utterance = List.of(new Example(
                "u", new Features(new float[20], 1), List.of(model.hmms().get("a"))));
        Function<Beam, Likelihood> score =
                beam -> new BaumWelch(new Pruning(beam, 12), new Workers(1)).score(model, utterance, Progress.NONE);
        assertThat(score.apply(new Beam(10, 15, 40)).skipped()).containsExactly("u");
        assertThat(score.apply(new Beam(10, 15, 70)).total())
                .isCloseTo(score.apply(Beam.UNPRUNED).total(), within(1e-6));
    }

    private static List<Example> examples(Random random, AcousticModel model, int count) {
        return IntStream.range(0, count)
                .mapToObj(n -> new Example(
                        "u" + n,
                        RandomModels.frames(random, 40 + random.nextInt(60), model.dimension()),
                        model.hmms().sequenceFor(RandomModels.transcript(random, 6))))
                .toList();
    }
}
