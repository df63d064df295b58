package org.phonarbor.train;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Codebook;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.Mixture;
import org.phonarbor.hmm.State;
import org.phonarbor.hmm.Transitions;

/** The maximisation step: a new model from a model and its statistics. */
public final class Reestimation {
    /** A Gaussian this light is dropped, as in HTK. */
    private static final double DEFUNCT_WEIGHT = 1e-5;

    /** A transition that fell to zero could never come back, and might leave an utterance with no path. */
    private static final double SMALLEST_TRANSITION = 1e-6;

    /** A weight over a codebook is kept just above what HTK drops, so that the Gaussian can still be used. */
    private static final double LEAST_TIED_WEIGHT = 2e-5;

    /** A code that a state never saw keeps this share of an even probability, as no neighbour can stand in for it. */
    private static final double LEAST_CODE_SHARE = 0.03;

    /** A codebook's Gaussian with fewer frames stays as it is; it cannot be dropped, as other states may need it. */
    private static final double LEAST_TIED_FRAMES = 1e-3;

    private final IdentityHashMap<Codebook, Codebook> codebooks = new IdentityHashMap<>();
    private final AcousticModel model;
    private final Statistics statistics;
    private final float[] floor;
    private int flooredVariances;
    private int droppedGaussians;

    /**
     * The new model, and what had to be held back.
     *
     * @param unchangedStates the states that were kept as they were, for want of data
     */
    public record Result(AcousticModel model, int flooredVariances, int droppedGaussians, int unchangedStates) {}

    private Reestimation(AcousticModel model, Statistics statistics) {
        this.model = model;
        this.statistics = statistics;
        floor = new float[model.dimension()];
        for (int d = 0; d < floor.length; d++) {
            floor[d] = model.floorOf(d);
        }
    }

    /** Updates each state and matrix that belongs to some HMM with at least {@code minExamples} occurrences. */
    public static Result update(AcousticModel model, Statistics statistics, int minExamples) {
        return new Reestimation(model, statistics).run(minExamples);
    }

    private Result run(int minExamples) {
        BitSet readyStates = new BitSet();
        BitSet readyMatrices = new BitSet();
        statistics.occurrences().forEach((hmm, count) -> {
            if (count >= minExamples) {
                readyMatrices.set(hmm.matrix());
                for (int position = 0; position < hmm.length(); position++) {
                    readyStates.set(hmm.state(position), statistics.occupancy(hmm.state(position)) > 0);
                }
            }
        });
        List<State> states = new ArrayList<>(model.states());
        readyStates.stream().forEach(state -> states.set(state, updateState(state)));
        IntStream.range(0, states.size())
                .filter(state -> !readyStates.get(state))
                .forEach(state -> states.set(state, onNewCodebooks(states.get(state))));
        List<Transitions> matrices = new ArrayList<>(model.matrices());
        readyMatrices.stream().forEach(matrix -> matrices.set(matrix, updateMatrix(matrix)));
        return new Result(
                model.withParameters(states, matrices),
                flooredVariances,
                droppedGaussians,
                states.size() - readyStates.cardinality());
    }

    private State updateState(int state) {
        MixtureIndex index = statistics.index();
        return State.ofStreams(
                model.states().get(state).name(),
                IntStream.range(index.firstOf(state), index.firstOf(state + 1))
                        .mapToObj(m -> index.isTied(m) ? updateTied(m) : updateOwn(m))
                        .toList());
    }

    private Mixture updateOwn(int mixture) {
        Mixture old = statistics.index().get(mixture);
        List<State.Component> before = old.components();
        double occupancy = statistics.framesOf(mixture);
        List<State.Component> components = new ArrayList<>();
        for (int m = 0; m < before.size(); m++) {
            double weight = statistics.framesOf(mixture, m) / occupancy;
            if (weight > DEFUNCT_WEIGHT) {
                components.add(new State.Component(
                        (float) weight, updateGaussian(mixture, m, before.get(m).gaussian())));
            } else {
                droppedGaussians++;
            }
        }
        return Mixture.of(old.slice(), old.exponent(), components);
    }

    private Mixture updateTied(int mixture) {
        Mixture old = statistics.index().get(mixture);
        Codebook codebook = codebooks.computeIfAbsent(
                old.codebook().orElseThrow(),
                before -> before.isDiscrete()
                        ? before
                        : new Codebook(
                                before.name(),
                                before.slice(),
                                IntStream.range(0, old.size())
                                        .mapToObj(m -> statistics.pooledFramesOf(mixture, m) > LEAST_TIED_FRAMES
                                                ? updateGaussian(
                                                        mixture,
                                                        m,
                                                        before.gaussians().get(m))
                                                : before.gaussians().get(m))
                                        .toList()));
        double occupancy = statistics.framesOf(mixture);
        float[] weights = old.weights();
        if (occupancy > 0) {
            double[] floored = IntStream.range(0, weights.length)
                    .mapToDouble(m -> Math.max(
                            codebook.isDiscrete() ? LEAST_CODE_SHARE / weights.length : LEAST_TIED_WEIGHT,
                            statistics.framesOf(mixture, m) / occupancy))
                    .toArray();
            double total = Arrays.stream(floored).sum();
            IntStream.range(0, weights.length).forEach(m -> weights[m] = (float) (floored[m] / total));
        }
        return Mixture.over(codebook, old.exponent(), weights);
    }

    /** A state that keeps its weights still follows the codebooks that it shares. */
    private State onNewCodebooks(State state) {
        return State.ofStreams(
                state.name(),
                state.streams().stream()
                        .map(mixture -> mixture.codebook()
                                .map(codebooks::get)
                                .map(moved -> Mixture.over(moved, mixture.exponent(), mixture.weights()))
                                .orElse(mixture))
                        .toList());
    }

    private Gaussian updateGaussian(int mixture, int component, Gaussian old) {
        List<Integer> values = statistics.index().get(mixture).slice().indices();
        float[] mean = new float[values.size()];
        float[] variance = new float[values.size()];
        for (int d = 0; d < mean.length; d++) {
            int value = values.get(d);
            mean[d] = (float) (old.mean(d) + statistics.shiftOf(mixture, component, value));
            variance[d] = (float) statistics.varianceOf(mixture, component, value);
            if (variance[d] < floor[value]) {
                variance[d] = floor[value];
                flooredVariances++;
            }
        }
        return new Gaussian(mean, variance);
    }

    private Transitions updateMatrix(int index) {
        Transitions old = model.matrices().get(index);
        int size = old.size();
        double[] counts = statistics.countsOf(index);
        float[] probabilities = new float[size * size];
        for (int from = 0; from < size; from++) {
            double leaving =
                    Arrays.stream(counts, from * size, (from + 1) * size).sum();
            for (int to = 0; to < size; to++) {
                float before = old.probability(from, to);
                probabilities[from * size + to] = leaving > 0 && before > 0
                        ? (float) Math.max(counts[from * size + to] / leaving, SMALLEST_TRANSITION)
                        : before;
            }
        }
        return new Transitions(old.name(), size, probabilities);
    }
}
