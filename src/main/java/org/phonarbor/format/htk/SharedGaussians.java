package org.phonarbor.format.htk;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.hmm.Codebook;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.Mixture;
import org.phonarbor.hmm.Slice;
import org.phonarbor.hmm.State;

/**
 * Finds the codebooks of a model that names its shared Gaussians one by one, as the IPA toolkit's scripts do. Mixtures
 * that draw on the same few named Gaussians become weights over one codebook.
 */
final class SharedGaussians {
    /** A group in which every mixture uses only a small part is no codebook, and its Gaussians are copied. */
    private static final int MOST_SPARSE = 4;

    private final IdentityHashMap<Gaussian, Gaussian> leaders = new IdentityHashMap<>();
    private final IdentityHashMap<Gaussian, Codebook> codebooks = new IdentityHashMap<>();
    private final IdentityHashMap<Gaussian, Integer> places = new IdentityHashMap<>();

    /** A mixture as it was read. */
    static final class Draft {
        private final Slice slice;
        private final float exponent;
        private final float[] weights;
        private final List<Gaussian> gaussians;
        private final @Nullable Codebook codebook;

        Draft(Slice slice, float exponent, float[] weights, List<Gaussian> gaussians, @Nullable Codebook codebook) {
            this.slice = slice;
            this.exponent = exponent;
            this.weights = weights;
            this.gaussians = gaussians;
            this.codebook = codebook;
        }

        float[] weights() {
            return weights;
        }

        boolean isDiscrete() {
            return codebook != null && codebook.isDiscrete();
        }
    }

    private SharedGaussians() {}

    static List<State> statesOf(List<String> names, List<List<Draft>> drafts, Map<String, Gaussian> named) {
        SharedGaussians shared = new SharedGaussians();
        shared.find(drafts.stream().flatMap(List::stream).toList(), named);
        return IntStream.range(0, names.size())
                .mapToObj(state -> State.ofStreams(
                        names.get(state),
                        drafts.get(state).stream().map(shared::mixtureOf).toList()))
                .toList();
    }

    private void find(List<Draft> drafts, Map<String, Gaussian> named) {
        named.values().forEach(gaussian -> leaders.put(gaussian, gaussian));
        List<Draft> candidates = drafts.stream().filter(this::usesOnlyNamed).toList();
        for (Draft draft : candidates) {
            Gaussian leader = leaderOf(draft.gaussians.get(0));
            draft.gaussians.forEach(gaussian -> leaders.put(leaderOf(gaussian), leader));
        }
        IdentityHashMap<Gaussian, List<String>> groups = named.keySet().stream()
                .collect(Collectors.groupingBy(
                        name -> leaderOf(requireNonNull(named.get(name))), IdentityHashMap::new, Collectors.toList()));
        Set<String> used = new HashSet<>();
        drafts.stream()
                .map(draft -> draft.codebook)
                .filter(Objects::nonNull)
                .forEach(codebook -> used.add(codebook.name()));
        candidates.stream()
                .collect(Collectors.groupingBy(
                        draft -> leaderOf(draft.gaussians.get(0)), LinkedHashMap::new, Collectors.toList()))
                .forEach((leader, users) -> {
                    List<String> members = groups.getOrDefault(leader, List.of());
                    int largest = users.stream()
                            .mapToInt(draft -> draft.weights.length)
                            .max()
                            .orElse(0);
                    if (members.size() <= MOST_SPARSE * largest
                            && users.stream()
                                            .map(draft -> draft.slice)
                                            .distinct()
                                            .count()
                                    == 1) {
                        String name = members.get(0).replaceFirst("\\d*$", "");
                        while (name.isEmpty() || !used.add(name)) {
                            name += "_";
                        }
                        List<Gaussian> gaussians = members.stream()
                                .map(member -> requireNonNull(named.get(member)))
                                .toList();
                        IntStream.range(0, gaussians.size()).forEach(m -> places.put(gaussians.get(m), m));
                        codebooks.put(leader, new Codebook(name, users.get(0).slice, gaussians));
                    }
                });
    }

    private boolean usesOnlyNamed(Draft draft) {
        return draft.codebook == null && leaders.keySet().containsAll(draft.gaussians);
    }

    private Gaussian leaderOf(Gaussian member) {
        Gaussian leader = member;
        while (!leader.equals(leaders.get(leader))) {
            leader = requireNonNull(leaders.get(leader));
        }
        leaders.put(member, leader);
        return leader;
    }

    private Mixture mixtureOf(Draft draft) {
        if (draft.codebook != null) {
            return Mixture.over(draft.codebook, draft.exponent, draft.weights);
        }
        Codebook codebook = usesOnlyNamed(draft) ? codebooks.get(leaderOf(draft.gaussians.get(0))) : null;
        if (codebook == null) {
            return Mixture.of(
                    draft.slice,
                    draft.exponent,
                    IntStream.range(0, draft.weights.length)
                            .mapToObj(m -> new State.Component(draft.weights[m], draft.gaussians.get(m)))
                            .toList());
        }
        float[] weights = new float[codebook.gaussians().size()];
        IntStream.range(0, draft.weights.length)
                .forEach(m -> weights[requireNonNull(places.get(draft.gaussians.get(m)))] += draft.weights[m]);
        return Mixture.over(codebook, draft.exponent, weights);
    }
}
