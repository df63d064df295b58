package org.phonarbor.train;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Codebook;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.Mixture;
import org.phonarbor.hmm.State;
import org.phonarbor.hmm.Transitions;

/**
 * The maximisation step of Baum-Welch training: a new model from a model and its {@link Statistics} (Rabiner 1989; The
 * HTK Book, "HMM Parameter Estimation"). With gamma_t(m) the posterior of component m of a state, and n_m = sum_t
 * gamma_t(m) its occupancy:
 *
 * <pre>
 * w_m        = n_m / sum_k n_k
 * mean_m     = sum_t gamma_t(m) o_t / n_m
 * variance_m = sum_t gamma_t(m) (o_t - mean_m)^2 / n_m
 * a_ij       = sum_t xi_t(i, j) / sum_k sum_t xi_t(i, k)
 * </pre>
 *
 * The sums run over every utterance, and over every HMM that shares the parameter. The variance is about the new mean.
 * These formulas never lower the likelihood of the training data. Floors on variances, tied weights and transitions
 * keep the model usable where data are few.
 */
public final class Reestimation {
    /** A component whose weight is no larger is dropped, as in HTK. */
    private static final double DEFUNCT_WEIGHT = 1e-5;

    /**
     * The floor of transitions. One that fell to zero could never recover, and might leave an utterance with no path.
     */
    private static final double MIN_TRANSITION = 1e-6;

    /**
     * The floor of tied-mixture weights. It is just above {@link #DEFUNCT_WEIGHT}, so that HTK keeps every component.
     */
    private static final double MIN_TIED_WEIGHT = 2e-5;

    /** The floor of discrete probabilities, as a fraction of the uniform one, so that an unseen code stays possible. */
    private static final double MIN_CODE_SHARE = 0.03;

    /**
     * A codebook's Gaussian with no more occupancy stays as it is; it cannot be dropped, as other states may need it.
     */
    private static final double MIN_TIED_OCCUPANCY = 1e-3;

    private final IdentityHashMap<Codebook, Codebook> codebooks = new IdentityHashMap<>();
    private final AcousticModel model;
    private final Statistics statistics;

    private int flooredVariances;
    private int droppedGaussians;

    /**
     * The new model, with counts of what the floors and limits changed.
     *
     * @param unchangedStates the states that were kept as they were, for want of data
     */
    public record Result(AcousticModel model, int flooredVariances, int droppedGaussians, int unchangedStates) {
        public Result with(AcousticModel other) {
            return new Result(other, flooredVariances, droppedGaussians, unchangedStates);
        }
    }

    private Reestimation(AcousticModel model, Statistics statistics) {
        this.model = model;
        this.statistics = statistics;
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
        AcousticModel updated =
                model.withParameters(states, matrices).withMixtures((state, stream, old) -> onNewCodebook(old));
        return new Result(updated, flooredVariances, droppedGaussians, states.size() - readyStates.cardinality());
    }

    private State updateState(int state) {
        MixtureIndex index = statistics.index();
        List<Mixture> streams = new ArrayList<>();
        for (int m = index.firstOf(state); m < index.firstOf(state + 1); m++) {
            streams.add(index.isTied(m) ? updateTied(m) : updateUntied(m));
        }
        return State.ofStreams(model.states().get(state).name(), streams);
    }

    private Mixture updateUntied(int mixture) {
        Mixture old = statistics.index().get(mixture);

        double occupancy = statistics.occupancyOf(mixture);
        List<State.Component> components = new ArrayList<>();
        for (int m = 0; m < old.size(); m++) {
            double weight = statistics.occupancyOf(mixture, m) / occupancy;
            if (weight > DEFUNCT_WEIGHT) {
                components.add(new State.Component((float) weight, updateGaussian(mixture, m)));
            } else {
                droppedGaussians++;
            }
        }
        return Mixture.of(old.slice(), old.exponent(), components);
    }

    private Mixture updateTied(int mixture) {
        Mixture old = statistics.index().get(mixture);
        Codebook codebook = old.codebook().orElseThrow();
        if (!codebook.isDiscrete()) {
            IntPredicate seen = m -> statistics.pooledOccupancyOf(mixture, m) > MIN_TIED_OCCUPANCY;
            IntFunction<Gaussian> updated = m ->
                    seen.test(m) ? updateGaussian(mixture, m) : old.gaussians().get(m);
            codebook = codebooks.computeIfAbsent(codebook, before -> before.with(updated));
        }
        double occupancy = statistics.occupancyOf(mixture);
        float[] weights = old.weights();
        if (occupancy > 0) {
            double floor = codebook.isDiscrete() ? MIN_CODE_SHARE / weights.length : MIN_TIED_WEIGHT;
            double[] floored = new double[weights.length];
            Arrays.setAll(floored, m -> Math.max(floor, statistics.occupancyOf(mixture, m) / occupancy));
            double total = Arrays.stream(floored).sum();
            IntStream.range(0, weights.length).forEach(m -> weights[m] = (float) (floored[m] / total));
        }
        return Mixture.over(codebook, old.exponent(), weights);
    }

    /** Moves a mixture that was not re-estimated onto its updated codebook, with its old weights. */
    private Mixture onNewCodebook(Mixture mixture) {
        Codebook moved = mixture.codebook().map(codebooks::get).orElse(null);
        return moved == null ? mixture : Mixture.over(moved, mixture.exponent(), mixture.weights());
    }

    private Gaussian updateGaussian(int mixture, int component) {
        Gaussian old = statistics.index().get(mixture).gaussians().get(component);
        List<Integer> values = statistics.index().get(mixture).slice().indices();
        float[] mean = new float[values.size()];
        float[] variance = new float[values.size()];
        for (int d = 0; d < mean.length; d++) {
            int value = values.get(d);
            mean[d] = (float) (old.mean(d) + statistics.meanShiftOf(mixture, component, value));
            variance[d] = (float) statistics.varianceOf(mixture, component, value);
            if (variance[d] < model.floorOf(value)) {
                variance[d] = model.floorOf(value);
                flooredVariances++;
            }
        }
        return new Gaussian(mean, variance);
    }

    private Transitions updateMatrix(int index) {
        Transitions old = model.matrices().get(index);
        int size = old.size();
        double[] counts = statistics.transitionCountsOf(index);
        double[] leaving = new double[size];
        Arrays.setAll(
                leaving,
                from -> Arrays.stream(counts, from * size, (from + 1) * size).sum());
        return old.with((from, to) -> leaving[from] > 0 && old.probability(from, to) > 0
                ? Math.max(counts[from * size + to] / leaving[from], MIN_TRANSITION)
                : old.probability(from, to));
    }
}
