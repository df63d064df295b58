package org.phonarbor.hmm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.phonarbor.lexicon.Phones;

/** Gives a model another structure: it collects states, matrices and named HMMs, and numbers them. */
public final class ModelBuilder {
    private final AcousticModel source;
    private final List<State> states = new ArrayList<>();
    private final List<Transitions> matrices;
    private final Map<String, Hmm> named = new LinkedHashMap<>();

    /** Starts with the matrices of a model, and none of its HMMs. */
    public ModelBuilder(AcousticModel source) {
        this.source = source;
        matrices = new ArrayList<>(source.matrices());
    }

    public static ModelBuilder withAllOf(AcousticModel source) {
        ModelBuilder builder = new ModelBuilder(source);
        builder.states.addAll(source.states());
        builder.named.putAll(source.hmms().named());
        return builder;
    }

    /** Starts with the matrices and the pauses of a model. States that the pauses share stay shared. */
    public static ModelBuilder withPausesOf(AcousticModel source) {
        ModelBuilder builder = new ModelBuilder(source);
        Map<Integer, Integer> moved = new HashMap<>();
        IntUnaryOperator move = state ->
                moved.computeIfAbsent(state, old -> builder.add(source.states().get(old)));
        source.hmms().named().forEach((name, hmm) -> {
            if (Phones.isPause(name)) {
                builder.name(name, new Hmm(hmm.matrix(), hmm.states().map(move).toArray()));
            }
        });
        return builder;
    }

    /** Adds a state, and returns its index. */
    public int add(State state) {
        states.add(state);
        return states.size() - 1;
    }

    public int add(Transitions matrix) {
        matrices.add(matrix);
        return matrices.size() - 1;
    }

    public void name(String name, Hmm hmm) {
        named.put(name, hmm);
    }

    /** Adds an HMM with its own copy of the state that each position is given. */
    public void addCopy(String name, int matrix, IntFunction<State> stateAt) {
        int[] own = new int[matrices.get(matrix).size() - 2];
        Arrays.setAll(own, position -> add(stateAt.apply(position).renamed(State.nameFor(name, position))));
        name(name, new Hmm(matrix, own));
    }

    public AcousticModel build(Map<String, List<DecisionTree>> trees) {
        return source.withParameters(states, matrices).withHmms(source.hmms().with(named, trees));
    }
}
