package org.phonarbor.adapt;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Codebook;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.Mixture;
import org.phonarbor.hmm.Slice;
import org.phonarbor.hmm.State;
import org.phonarbor.lexicon.Phones;

/** Numbers the Gaussians of a whole model from 0. Those of a codebook count once, however many states use them. */
final class GaussianTable {
    private final AcousticModel model;
    private final List<Gaussian> gaussians = new ArrayList<>();
    private final List<Slice> slices = new ArrayList<>();
    private final int[][] firsts;

    GaussianTable(AcousticModel model) {
        this.model = model;
        IdentityHashMap<Codebook, Integer> shared = new IdentityHashMap<>();
        firsts = model.states().stream()
                .map(state -> state.streams().stream()
                        .mapToInt(mixture -> mixture.codebook()
                                .map(codebook -> shared.computeIfAbsent(codebook, first -> append(mixture)))
                                .orElseGet(() -> append(mixture)))
                        .toArray())
                .toArray(int[][]::new);
    }

    AcousticModel model() {
        return model;
    }

    int size() {
        return gaussians.size();
    }

    Gaussian get(int index) {
        return gaussians.get(index);
    }

    Slice sliceOf(int index) {
        return slices.get(index);
    }

    /** The number of a mixture's first Gaussian; its other components follow in order. */
    int firstOf(int state, int stream) {
        return firsts[state][stream];
    }

    /** The Gaussians' numbers, grouped by stream, since distances and transforms make sense only within one. */
    List<int[]> byStream() {
        return model.slices().stream()
                .map(slice -> IntStream.range(0, size())
                        .filter(g -> slices.get(g).equals(slice))
                        .toArray())
                .toList();
    }

    /** The Gaussians that only pauses use. */
    BitSet ofPauses() {
        BitSet pauseStates = new BitSet();
        model.hmms().phones().stream()
                .filter(Phones::isPause)
                .map(model.hmms()::get)
                .forEach(hmm -> IntStream.range(0, hmm.length()).map(hmm::state).forEach(pauseStates::set));
        BitSet pauses = new BitSet();
        pauses.set(0, size());
        for (int state = pauseStates.nextClearBit(0);
                state < firsts.length;
                state = pauseStates.nextClearBit(state + 1)) {
            for (int stream = 0; stream < firsts[state].length; stream++) {
                int first = firsts[state][stream];
                pauses.clear(
                        first,
                        first + model.states().get(state).streams().get(stream).size());
            }
        }
        return pauses;
    }

    /** The model with each mean moved. */
    AcousticModel shifted(double[][] shifts) {
        return with(g -> {
            float[] mean = get(g).means();
            IntStream.range(0, mean.length).forEach(d -> mean[d] = (float) (mean[d] + shifts[g][d]));
            return new Gaussian(mean, get(g).variances());
        });
    }

    AcousticModel with(IntFunction<Gaussian> replacement) {
        IdentityHashMap<Codebook, Codebook> codebooks = new IdentityHashMap<>();
        List<State> states = new ArrayList<>();
        for (State state : model.states()) {
            List<Mixture> streams = new ArrayList<>();
            for (Mixture old : state.streams()) {
                int first = firsts[states.size()][streams.size()];
                float[] weights = old.weights();
                streams.add(old.codebook()
                        .map(codebook -> codebooks.computeIfAbsent(
                                codebook,
                                before -> new Codebook(
                                        before.name(),
                                        before.slice(),
                                        IntStream.range(first, first + old.size())
                                                .mapToObj(replacement)
                                                .toList())))
                        .map(codebook -> Mixture.over(codebook, old.exponent(), weights))
                        .orElseGet(() -> Mixture.of(
                                old.slice(),
                                old.exponent(),
                                IntStream.range(0, old.size())
                                        .mapToObj(m -> new State.Component(weights[m], replacement.apply(first + m)))
                                        .toList())));
            }
            states.add(State.ofStreams(state.name(), streams));
        }
        return model.withParameters(states, model.matrices());
    }

    private int append(Mixture mixture) {
        int first = gaussians.size();
        mixture.components().forEach(component -> gaussians.add(component.gaussian()));
        slices.addAll(Collections.nCopies(mixture.size(), mixture.slice()));
        return first;
    }
}
