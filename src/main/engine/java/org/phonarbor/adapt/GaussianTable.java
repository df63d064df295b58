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
        for (String phone : model.hmms().phones()) {
            if (Phones.isPause(phone)) {
                model.hmms().get(phone).states().forEach(pauseStates::set);
            }
        }
        BitSet pauses = new BitSet();
        pauses.set(0, size());
        for (int state = 0; state < firsts.length; state++) {
            List<Mixture> streams = model.states().get(state).streams();
            if (!pauseStates.get(state)) {
                for (int s = 0; s < streams.size(); s++) {
                    pauses.clear(
                            firsts[state][s], firsts[state][s] + streams.get(s).size());
                }
            }
        }
        return pauses;
    }

    /** A vector of zeros for each Gaussian. */
    double[][] newVectors() {
        return gaussians.stream().map(each -> new double[each.dimension()]).toArray(double[][]::new);
    }

    /** The model with each mean moved. */
    AcousticModel shifted(double[][] shifts) {
        return with(g -> Gaussian.of(shifts[g].length, d -> get(g).mean(d) + shifts[g][d], get(g)::variance));
    }

    AcousticModel with(IntFunction<Gaussian> replacement) {
        IdentityHashMap<Codebook, Codebook> codebooks = new IdentityHashMap<>();
        return model.withMixtures((state, stream, old) -> {
            IntFunction<Gaussian> own = m -> replacement.apply(firsts[state][stream] + m);
            if (old.codebook().isPresent()) {
                Codebook codebook = codebooks.computeIfAbsent(old.codebook().get(), before -> before.with(own));
                return Mixture.over(codebook, old.exponent(), old.weights());
            }
            List<State.Component> components = new ArrayList<>();
            for (float weight : old.weights()) {
                components.add(new State.Component(weight, own.apply(components.size())));
            }
            return Mixture.of(old.slice(), old.exponent(), components);
        });
    }

    private int append(Mixture mixture) {
        int first = gaussians.size();
        gaussians.addAll(mixture.gaussians());
        slices.addAll(Collections.nCopies(mixture.size(), mixture.slice()));
        return first;
    }
}
