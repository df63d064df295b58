package org.phonarbor.train;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
    private TiedMixtures() {}

    /**
     * The states and trees of a tied model on the Gaussians of a monophone model. Weights start out even; the pauses
     * are the monophones' own.
     */
    public static AcousticModel join(AcousticModel monophones, AcousticModel tied) {
        List<State> states = new ArrayList<>(tied.states());
        List<Transitions> matrices = new ArrayList<>(tied.matrices());
        Map<Integer, Codebook> codebooks = new HashMap<>();
        forEachState(tied, (phone, position, state) -> {
            Hmm source = monophones.hmms().get(phone);
            State donor = monophones.stateOf(source, position);
            Mixture own = donor.streams().get(0);
            Codebook codebook = codebooks.computeIfAbsent(
                    source.state(position),
                    first -> new Codebook(
                            donor.name() + "_m",
                            own.slice(),
                            own.components().stream()
                                    .map(State.Component::gaussian)
                                    .toList()));
            float[] weights = own.weights();
            if (Phones.isPause(phone)) {
                matrices.set(tied.hmms().get(phone).matrix(), monophones.transitionsOf(source));
            } else {
                Arrays.fill(weights, 1f / weights.length);
            }
            states.set(state, State.ofStreams(states.get(state).name(), List.of(Mixture.over(codebook, 1, weights))));
        });
        return tied.withParameters(states, matrices);
    }

    /** Whether each phone and position has one codebook, as {@link #monophonesOf} needs. */
    public static boolean isPhonetic(AcousticModel model) {
        Map<String, Set<Optional<Codebook>>> used = new HashMap<>();
        forEachState(
                model,
                (phone, position, state) -> used.computeIfAbsent(
                                State.nameFor(phone, position), first -> new HashSet<>())
                        .addAll(model.states().get(state).streams().stream()
                                .map(Mixture::codebook)
                                .toList()));
        return model.hmms().isContextDependent()
                && used.values().stream()
                        .allMatch(books ->
                                books.size() == 1 && books.iterator().next().isPresent());
    }

    /**
     * The monophone model on the same Gaussians. A state's weights are the mean of those of its phone and position,
     * weighted by occupancy, which is what re-estimation would give.
     */
    public static AcousticModel monophonesOf(AcousticModel ptm, float[] occupancy) {
        Map<String, SortedMap<Integer, Set<Integer>>> sites = new TreeMap<>();
        forEachState(
                ptm,
                (phone, position, state) -> sites.computeIfAbsent(phone, first -> new TreeMap<>())
                        .computeIfAbsent(position, first -> new TreeSet<>())
                        .add(state));
        List<State> states = new ArrayList<>();
        Map<Set<Integer>, Integer> merged = new HashMap<>();
        Map<String, Hmm> hmms = new LinkedHashMap<>();
        sites.forEach((phone, positions) -> hmms.put(
                phone,
                new Hmm(
                        ptm.hmms().get(phone).matrix(),
                        positions.entrySet().stream()
                                .mapToInt(site -> merged.computeIfAbsent(site.getValue(), members -> {
                                    states.add(meanOf(State.nameFor(phone, site.getKey()), members, ptm, occupancy));
                                    return states.size() - 1;
                                }))
                                .toArray())));
        return ptm.withParameters(states, ptm.matrices()).withHmms(ptm.hmms().with(hmms, Map.of()));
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

    /** Visits every state that a name or a tree leads to, once for each phone and position that it serves. */
    private static void forEachState(AcousticModel model, Visitor visitor) {
        Set<List<Object>> seen = new HashSet<>();
        Visitor once = (phone, position, state) -> {
            if (seen.add(List.of(phone, position, state))) {
                visitor.visit(phone, position, state);
            }
        };
        model.hmms()
                .named()
                .forEach((name, hmm) -> IntStream.range(0, hmm.length())
                        .forEach(position -> once.visit(Triphone.parse(name).centre(), position, hmm.state(position))));
        model.hmms()
                .trees()
                .forEach((phone, trees) -> IntStream.range(0, trees.size())
                        .forEach(position ->
                                trees.get(position).states().forEach(state -> once.visit(phone, position, state))));
    }

    @FunctionalInterface
    private interface Visitor {
        void visit(String phone, int position, int state);
    }
}
