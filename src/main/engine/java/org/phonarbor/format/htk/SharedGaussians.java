package org.phonarbor.format.htk;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.Groups;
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
    /**
     * A group over this many times the size of its largest mixture is not made a codebook; its Gaussians are copied.
     */
    private static final int MAX_SPARSITY = 4;

    /** A union-find forest, which groups the Gaussians that occur together in some mixture. */
    private final IdentityHashMap<Gaussian, Gaussian> parents = new IdentityHashMap<>();

    private final IdentityHashMap<Gaussian, Codebook> codebooks = new IdentityHashMap<>();
    private final IdentityHashMap<Gaussian, Integer> places = new IdentityHashMap<>();

    /** A mixture as it was read. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Draft(
            Slice slice,
            float exponent,
            float[] weights,
            List<Gaussian> gaussians,
            @Nullable Codebook codebook) {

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
        named.values().forEach(gaussian -> parents.put(gaussian, gaussian));
        List<Draft> candidates = drafts.stream().filter(this::usesOnlyNamed).toList();
        for (Draft draft : candidates) {
            Gaussian root = rootOf(draft.gaussians.get(0));
            draft.gaussians.forEach(gaussian -> parents.put(rootOf(gaussian), root));
        }
        Map<Gaussian, List<String>> groups = new IdentityHashMap<>();
        named.forEach((name, each) ->
                groups.computeIfAbsent(rootOf(each), first -> new ArrayList<>()).add(name));
        Set<String> used = new HashSet<>();
        drafts.stream()
                .map(draft -> draft.codebook)
                .filter(Objects::nonNull)
                .forEach(codebook -> used.add(codebook.name()));
        Groups.inOrder(candidates, draft -> rootOf(draft.gaussians.get(0))).forEach((root, users) -> {
            List<String> members = groups.getOrDefault(root, List.of());
            boolean dense = users.stream().anyMatch(draft -> members.size() <= MAX_SPARSITY * draft.weights.length);
            if (dense && users.stream().allMatch(draft -> draft.slice.equals(users.get(0).slice))) {
                String name = members.get(0).replaceFirst("\\d*$", "");
                while (name.isEmpty() || !used.add(name)) {
                    name += "_";
                }
                List<Gaussian> gaussians = members.stream()
                        .map(member -> requireNonNull(named.get(member)))
                        .toList();
                IntStream.range(0, gaussians.size()).forEach(m -> places.put(gaussians.get(m), m));
                codebooks.put(root, new Codebook(name, users.get(0).slice, gaussians));
            }
        });
    }

    private boolean usesOnlyNamed(Draft draft) {
        return draft.codebook == null && parents.keySet().containsAll(draft.gaussians);
    }

    private Gaussian rootOf(Gaussian member) {
        Gaussian root = member;
        while (!root.equals(parents.get(root))) {
            root = requireNonNull(parents.get(root));
        }
        parents.put(member, root);
        return root;
    }

    private Mixture mixtureOf(Draft draft) {
        if (draft.codebook != null) {
            return Mixture.over(draft.codebook, draft.exponent, draft.weights);
        }
        Codebook codebook = usesOnlyNamed(draft) ? codebooks.get(rootOf(draft.gaussians.get(0))) : null;
        if (codebook == null) {
            List<State.Component> components = new ArrayList<>();
            for (int m = 0; m < draft.weights.length; m++) {
                components.add(new State.Component(draft.weights[m], draft.gaussians.get(m)));
            }
            return Mixture.of(draft.slice, draft.exponent, components);
        }
        float[] weights = new float[codebook.gaussians().size()];
        IntStream.range(0, draft.weights.length)
                .forEach(m -> weights[requireNonNull(places.get(draft.gaussians.get(m)))] += draft.weights[m]);
        return Mixture.over(codebook, draft.exponent, weights);
    }
}
