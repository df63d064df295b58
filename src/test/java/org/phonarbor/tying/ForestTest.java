package org.phonarbor.tying;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.lexicon.Question;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.progress.Workers;
import org.phonarbor.testing.RandomTriphones;

class ForestTest {
    @Property(tries = 60, seed = "1")
    void cuttingTheGrownTreesEqualsClusteringAtThatThreshold(
            @ForAll long seed, @ForAll Criterion criterion, @ForAll boolean merge) {
        Random random = new Random(seed);
        RandomTriphones data = RandomTriphones.make(random, 8, 120, 4, 30_000);
        double minOccupancy = random.nextBoolean() ? 0 : 150 * random.nextDouble();
        Forest forest = data.grow(criterion, minOccupancy, merge, new Workers(1));
        double[] gains = forest.distinctThresholds();
        for (int trial = 0; trial < 4; trial++) {
            double threshold = gains[random.nextInt(gains.length)] * (0.5 + random.nextDouble());
            Clustering plain = new Clustering(data, criterion, minOccupancy, threshold);
            for (GrownTree tree : forest.trees()) {
                List<List<ContextState>> leaves = plain.split(tree.root().members());
                List<List<ContextState>> expected = merge ? plain.merge(leaves) : leaves;
                assertThat(tree.statesAt(threshold))
                        .map(TiedState::members)
                        .as(tree.site() + " at " + threshold)
                        .isEqualTo(expected);
                assertThat(tree.stateCount(threshold)).isEqualTo(expected.size());
            }
        }
    }

    @Property(tries = 20, seed = "2")
    void theWinningQuestionHeadsTheScoresAndEveryPathEndsInItsState(@ForAll long seed) {
        Random random = new Random(seed);
        RandomTriphones data = RandomTriphones.make(random, 8, 120, 4, 30_000);
        Forest forest = data.grow(Criterion.GAIN, 50, true, new Workers(1));
        AcousticModel tied = TiedModel.build(data.model(), forest, 20);
        for (GrownTree tree : forest.trees()) {
            tree.root()
                    .split()
                    .ifPresent(split -> assertThat(
                                    tree.scoresAt(tree.root()).get(0).gain())
                            .isCloseTo(split.gain(), withinPercentage(1e-6)));
            Triphone any = new Triphone("p" + random.nextInt(8), tree.site().phone(), "p" + random.nextInt(8));
            List<TreeNode> path = tree.pathOf(any, 20);

            assertThat(tree.stateNameOf(path.get(path.size() - 1), 20))
                    .isEqualTo(tied.stateOf(tied.hmms().get(any), tree.site().position())
                            .name());
        }
    }

    @Test
    void heldOutFramesThatEqualTheTrainingFramesScoreAlike() {
        RandomTriphones data = RandomTriphones.make(new Random(3), 8, 120, 4, 30_000);
        Forest forest = data.grow(Criterion.GAIN, 50, true, new Workers(1));
        TyingScorer scorer = new TyingScorer(data.model(), forest, TreeSite.statesOf(data.model(), data.occupancy()));
        assertThat(forest.trees()).allSatisfy(tree -> {
            TyingScore score = scorer.score(tree, 30);
            assertThat(score.heldOutPerFrame()).isCloseTo(score.trainingPerFrame(), within(1e-9));
            assertThat(score.training())
                    .isCloseTo(
                            tree.statesAt(30).stream()
                                    .mapToDouble(state -> state.pool().logLikelihood())
                                    .sum(),
                            withinPercentage(1e-6));
        });
    }

    /** Clustering as the textbook has it, stopping at one threshold, with nothing from the code under test. */
    private record Clustering(RandomTriphones data, Criterion criterion, double minOccupancy, double threshold) {
        List<List<ContextState>> split(List<ContextState> states) {
            List<List<ContextState>> best = List.of();
            double bestGain = threshold;
            for (Question question : data.questions()) {
                Map<Boolean, List<ContextState>> sides =
                        states.stream().collect(Collectors.partitioningBy(state -> question.matches(state.triphone())));
                boolean allowed =
                        sides.values().stream().allMatch(side -> !side.isEmpty() && frames(side) >= minOccupancy);
                double gain = allowed ? separation(sides.get(true), sides.get(false)) : 0;
                if (gain > bestGain * (1 + 1e-10)) {
                    bestGain = gain;
                    best = List.of(sides.get(true), sides.get(false));
                }
            }
            return best.isEmpty()
                    ? List.of(states)
                    : best.stream().flatMap(side -> split(side).stream()).toList();
        }

        List<List<ContextState>> merge(List<List<ContextState>> leaves) {
            List<List<ContextState>> waiting = new ArrayList<>(leaves);
            List<List<ContextState>> merged = new ArrayList<>();
            while (!waiting.isEmpty()) {
                List<ContextState> leaf = waiting.remove(0);
                List<ContextState> partner = waiting.stream()
                        .min(Comparator.comparingDouble(other -> separation(leaf, other)))
                        .filter(other -> separation(leaf, other) < threshold)
                        .orElse(List.of());
                waiting.remove(partner);
                merged.add(Stream.concat(leaf.stream(), partner.stream()).toList());
            }
            return merged;
        }

        private double separation(List<ContextState> a, List<ContextState> b) {
            List<ContextState> both = Stream.concat(a.stream(), b.stream()).toList();
            IntStream dimensions = IntStream.range(0, data.model().dimension());
            if (criterion == Criterion.DISTANCE) {
                return Math.sqrt(dimensions
                        .mapToDouble(
                                d -> Math.pow(mean(a, d) - mean(b, d), 2) / Math.sqrt(variance(a, d) * variance(b, d)))
                        .average()
                        .orElseThrow());
            }
            return 0.5
                    * dimensions
                            .mapToDouble(d -> frames(both) * Math.log(variance(both, d))
                                    - frames(a) * Math.log(variance(a, d))
                                    - frames(b) * Math.log(variance(b, d)))
                            .sum();
        }

        private double frames(List<ContextState> states) {
            return states.stream()
                    .mapToDouble(state -> data.occupancy()[state.state()])
                    .sum();
        }

        private double mean(List<ContextState> states, int d) {
            return average(states, gaussian -> gaussian.mean(d));
        }

        private double variance(List<ContextState> states, int d) {
            double mean = mean(states, d);
            return average(states, gaussian -> gaussian.variance(d) + Math.pow(gaussian.mean(d) - mean, 2));
        }

        private double average(List<ContextState> states, ToDoubleFunction<Gaussian> value) {
            return states.stream()
                            .mapToDouble(state -> data.occupancy()[state.state()]
                                    * value.applyAsDouble(data.model()
                                            .states()
                                            .get(state.state())
                                            .components()
                                            .get(0)
                                            .gaussian()))
                            .sum()
                    / frames(states);
        }
    }
}
