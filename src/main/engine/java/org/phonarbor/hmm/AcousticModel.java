package org.phonarbor.hmm;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.feature.FeatureTransforms;
import org.phonarbor.math.MixtureMath;

/**
 * A set of HMMs with their parameters. HMMs refer to states and matrices by <a
 * href="package-summary.html#glossary">index</a>, which is how they share them.
 *
 * @param featureKind the features that it expects, by HTK's name for them
 * @param varianceFloor the smallest variance that training may give each dimension; empty for none
 * @param constraint null for a model whose frames are independent; it is no part of a model file
 * @param transforms what its frames go through after the front end
 */
public record AcousticModel(
        String featureKind,
        List<State> states,
        List<Transitions> matrices,
        HmmSet hmms,
        List<Float> varianceFloor,
        @Nullable Constraint constraint,
        FeatureTransforms transforms) {

    public AcousticModel(
            String featureKind,
            List<State> states,
            List<Transitions> matrices,
            HmmSet hmms,
            List<Float> varianceFloor) {
        this(featureKind, states, matrices, hmms, varianceFloor, null, FeatureTransforms.NONE);
    }

    public AcousticModel {
        states = List.copyOf(states);
        matrices = List.copyOf(matrices);
        varianceFloor = List.copyOf(varianceFloor);
    }

    public int dimension() {
        return states.get(0).streams().get(0).slice().dimension();
    }

    /** The number of Gaussians, in which those of a shared codebook count once. */
    public int gaussianCount() {
        Stream<Mixture> untied = mixtures().filter(mixture -> mixture.codebook().isEmpty());
        IntStream shared =
                codebooks().stream().mapToInt(codebook -> codebook.gaussians().size());
        return untied.mapToInt(Mixture::size).sum() + shared.sum();
    }

    /** The distinct codebooks, in the order of their first use. */
    public List<Codebook> codebooks() {
        return mixtures()
                .flatMap(mixture -> mixture.codebook().stream())
                .distinct()
                .toList();
    }

    public boolean isDiscrete() {
        return states.get(0).streams().get(0).isDiscrete();
    }

    /** Whether each stream has one codebook for all states, as in a discrete or a semi-continuous model. */
    public boolean hasUniversalCodebooks() {
        return mixtures().allMatch(mixture -> mixture.codebook().isPresent())
                && codebooks().size() == slices().size();
    }

    /** This model with each stream's codebook replaced, and its weights kept. */
    public AcousticModel over(List<Codebook> others) {
        return withMixtures((state, stream, old) -> Mixture.over(others.get(stream), old.exponent(), old.weights()));
    }

    /** This model with another mixture for each stream of each state. */
    public AcousticModel withMixtures(MixtureChange change) {
        List<State> changed = new ArrayList<>();
        for (State state : states) {
            List<Mixture> streams = new ArrayList<>();
            for (Mixture old : state.streams()) {
                streams.add(change.apply(changed.size(), streams.size(), old));
            }
            changed.add(State.ofStreams(state.name(), streams));
        }
        return withParameters(changed, matrices);
    }

    /** Gives the new mixture of one stream of one state. */
    public interface MixtureChange {
        Mixture apply(int state, int stream, Mixture old);
    }

    /** The streams of a feature vector, which are the same in every state. */
    public List<Slice> slices() {
        return states.get(0).streams().stream().map(Mixture::slice).toList();
    }

    private Stream<Mixture> mixtures() {
        return states.stream().flatMap(state -> state.streams().stream());
    }

    public Transitions transitionsOf(Hmm hmm) {
        return matrices.get(hmm.matrix());
    }

    public State stateOf(Hmm hmm, int position) {
        return states.get(hmm.state(position));
    }

    /** The variance floor of one dimension. It is never zero, so that a constant feature still has a density. */
    public float floorOf(int index) {
        return Math.max(varianceFloor.isEmpty() ? 0 : varianceFloor.get(index), 1e-10f);
    }

    public AcousticModel withParameters(List<State> newStates, List<Transitions> newMatrices) {
        return new AcousticModel(featureKind, newStates, newMatrices, hmms, varianceFloor, constraint, transforms);
    }

    public AcousticModel withTransitions(UnaryOperator<Transitions> change) {
        return withParameters(states, matrices.stream().map(change).toList());
    }

    public AcousticModel withHmms(HmmSet newHmms) {
        return new AcousticModel(featureKind, states, matrices, newHmms, varianceFloor, constraint, transforms);
    }

    public AcousticModel withConstraint(@Nullable Constraint other) {
        return new AcousticModel(featureKind, states, matrices, hmms, varianceFloor, other, transforms);
    }

    public AcousticModel withTransforms(FeatureTransforms others) {
        return new AcousticModel(featureKind, states, matrices, hmms, varianceFloor, constraint, others);
    }

    /** A scorer of this model's states, for one thread. */
    StateScorer newScorer(MixtureMath math) {
        StateScorer plain = new MixtureScorer(states, math);
        return constraint == null ? plain : constraint.scorerOf(this, plain);
    }
}
