package org.phonarbor.train;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Mixture;
import org.phonarbor.math.GaussianBank;

/**
 * Numbers the <a href="../hmm/package-summary.html#glossary">mixtures</a> of a model, one per stream of each state, and
 * knows which of them share a codebook.
 */
final class MixtureIndex {
    private final List<Mixture> mixtures = new ArrayList<>();
    private final int[] firsts;
    private final int[] owners;

    MixtureIndex(AcousticModel model) {
        firsts = new int[model.states().size() + 1];
        for (int state = 0; state < model.states().size(); state++) {
            mixtures.addAll(model.states().get(state).streams());
            firsts[state + 1] = mixtures.size();
        }
        IdentityHashMap<GaussianBank, Integer> sharing = new IdentityHashMap<>();
        owners = IntStream.range(0, mixtures.size())
                .map(m -> isTied(m) ? sharing.computeIfAbsent(mixtures.get(m).bank(), first -> m) : m)
                .toArray();
    }

    int size() {
        return mixtures.size();
    }

    Mixture get(int mixture) {
        return mixtures.get(mixture);
    }

    /** A state's mixtures are those from {@code firstOf(state)} to just before {@code firstOf(state + 1)}. */
    int firstOf(int state) {
        return firsts[state];
    }

    boolean isTied(int mixture) {
        return mixtures.get(mixture).codebook().isPresent();
    }

    /**
     * The mixture that holds the statistics of this one's Gaussians: itself, or the first that uses the same codebook.
     */
    int ownerOf(int mixture) {
        return owners[mixture];
    }
}
