package org.phonarbor.train;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Codebook;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.hmm.Mixture;
import org.phonarbor.hmm.ModelBuilder;
import org.phonarbor.hmm.State;
import org.phonarbor.hmm.Transitions;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Triphone;

/**
 * Phonetic tied mixtures (PTM), as in the IPA toolkit (Takeda and others). All the triphone states s of one centre
 * phone and position share that monophone state's Gaussians, and own only their weights:
 *
 * <pre>b_s(o) = sum_m w_sm N(o; mean_m, variance_m)</pre>
 *
 * A codebook is scored once for all its states, and its Gaussians are trained on all their frames.
 */
public final class TiedMixtures {
    /** A state, with a phone and a position that it serves. */
    private record Use(String phone, int position, int state) {}

    private TiedMixtures() {}

    /**
     * The states and trees of a tied model on the Gaussians of a monophone model. Weights start out even; the pauses
     * are the monophones' own.
     */
    public static AcousticModel join(AcousticModel monophones, AcousticModel tied) {
        List<State> states = new ArrayList<>(tied.states());
        List<Transitions> matrices = new ArrayList<>(tied.matrices());
        Map<Integer, Codebook> codebooks = new HashMap<>();
        for (Use use : usesIn(tied)) {
            Hmm source = monophones.hmms().get(use.phone);
            State donor = monophones.stateOf(source, use.position);
            Mixture own = donor.streams().get(0);
            Codebook codebook = codebooks.computeIfAbsent(
                    source.state(use.position),
                    first -> new Codebook(donor.name() + "_m", own.slice(), own.gaussians()));
            float[] weights = own.weights();
            if (Phones.isPause(use.phone)) {
                matrices.set(tied.hmms().get(use.phone).matrix(), monophones.transitionsOf(source));
            } else {
                Arrays.fill(weights, 1f / weights.length);
            }
            String name = states.get(use.state).name();
            states.set(use.state, State.ofStreams(name, List.of(Mixture.over(codebook, 1, weights))));
        }
        return tied.withParameters(states, matrices);
    }

    /** Whether each phone and position has one codebook, as {@link #monophonesOf} needs. */
    public static boolean isPhonetic(AcousticModel model) {
        Map<String, Codebook> firsts = new HashMap<>();
        for (Use use : usesIn(model)) {
            for (Mixture mixture : model.states().get(use.state).streams()) {
                Codebook own = mixture.codebook().orElse(null);
                if (own == null
                        || !own.equals(firsts.computeIfAbsent(State.nameFor(use.phone, use.position), site -> own))) {
                    return false;
                }
            }
        }
        return model.hmms().isContextDependent();
    }

    /**
     * The monophone model on the same Gaussians. A state's weights are the mean of those of its phone and position,
     * weighted by occupancy, which is what re-estimation would give.
     */
    public static AcousticModel monophonesOf(AcousticModel ptm, float[] occupancy) {
        Map<String, SortedMap<Integer, Set<Integer>>> sites = new TreeMap<>();
        for (Use use : usesIn(ptm)) {
            sites.computeIfAbsent(use.phone, first -> new TreeMap<>())
                    .computeIfAbsent(use.position, first -> new TreeSet<>())
                    .add(use.state);
        }
        ModelBuilder builder = new ModelBuilder(ptm);
        Map<Set<Integer>, Integer> merged = new HashMap<>();
        sites.forEach((phone, positions) -> {
            int[] states = new int[positions.size()];
            positions.forEach((position, members) -> {
                String name = State.nameFor(phone, position);
                states[position] =
                        merged.computeIfAbsent(members, first -> builder.add(meanOf(name, members, ptm, occupancy)));
            });
            builder.name(phone, new Hmm(ptm.hmms().get(phone).matrix(), states));
        });
        return builder.build(Map.of());
    }

    private static State meanOf(String name, Set<Integer> members, AcousticModel ptm, float[] occupancy) {
        // The small addition gives a phone without training data the unweighted mean.
        IntToDoubleFunction frames = state -> occupancy[state] + 1e-6;
        double total = members.stream().mapToDouble(frames::applyAsDouble).sum();
        Mixture any = ptm.states().get(members.iterator().next()).streams().get(0);
        float[] weights = new float[any.size()];
        for (int state : members) {
            float[] own = ptm.states().get(state).streams().get(0).weights();
            IntStream.range(0, own.length)
                    .forEach(m -> weights[m] += (float) (own[m] * frames.applyAsDouble(state) / total));
        }
        return State.ofStreams(name, List.of(Mixture.over(any.codebook().orElseThrow(), 1, weights)));
    }

    /** Every state that a name or a tree leads to, once for each phone and position that it serves. */
    private static Set<Use> usesIn(AcousticModel model) {
        Set<Use> uses = new LinkedHashSet<>();
        model.hmms().named().forEach((name, hmm) -> {
            for (int position = 0; position < hmm.length(); position++) {
                uses.add(new Use(Triphone.parse(name).centre(), position, hmm.state(position)));
            }
        });
        model.hmms().trees().forEach((phone, trees) -> {
            for (int position = 0; position < trees.size(); position++) {
                for (int state : trees.get(position).states().toArray()) {
                    uses.add(new Use(phone, position, state));
                }
            }
        });
        return uses;
    }
}
