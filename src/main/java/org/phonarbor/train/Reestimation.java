package org.phonarbor.train;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.State;
import org.phonarbor.hmm.Transitions;

/** The maximisation step: a new model from a model and its statistics. */
public final class Reestimation {
    /** A Gaussian this light is dropped, as in HTK. */
    private static final double DEFUNCT_WEIGHT = 1e-5;

    /** A transition that fell to zero could never come back, and might leave an utterance with no path. */
    private static final double SMALLEST_TRANSITION = 1e-6;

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
        List<Transitions> matrices = new ArrayList<>(model.matrices());
        readyMatrices.stream().forEach(matrix -> matrices.set(matrix, updateMatrix(matrix)));
        return new Result(
                model.withParameters(states, matrices),
                flooredVariances,
                droppedGaussians,
                states.size() - readyStates.cardinality());
    }

    private State updateState(int index) {
        State old = model.states().get(index);
        double occupancy = statistics.occupancy(index);
        List<State.Component> components = new ArrayList<>();
        for (int m = 0; m < old.components().size(); m++) {
            double weight = statistics.occupancy(index, m) / occupancy;
            if (weight > DEFUNCT_WEIGHT) {
                components.add(new State.Component(
                        (float) weight,
                        updateGaussian(index, m, old.components().get(m).gaussian())));
            } else {
                droppedGaussians++;
            }
        }
        return new State(old.name(), components);
    }

    private Gaussian updateGaussian(int state, int component, Gaussian old) {
        float[] mean = new float[floor.length];
        float[] variance = new float[floor.length];
        for (int d = 0; d < floor.length; d++) {
            mean[d] = (float) (old.mean(d) + statistics.shift(state, component, d));
            variance[d] = (float) statistics.variance(state, component, d);
            if (variance[d] < floor[d]) {
                variance[d] = floor[d];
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
