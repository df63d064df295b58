package org.phonarbor.hmm;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.message.Problem;

/** A model's structure: which HMM each name leads to, and the trees that give HMMs to triphones without a name. */
public final class HmmSet {
    private final Map<String, Hmm> named;
    private final Map<String, List<DecisionTree>> trees;
    private final SortedMap<String, Integer> matrixOfPhone = new TreeMap<>();
    private final boolean contextDependent;

    /** @param trees for each centre phone, one tree per emitting state */
    public HmmSet(Map<String, Hmm> named, Map<String, List<DecisionTree>> trees) {
        this.named = Collections.unmodifiableMap(new LinkedHashMap<>(named));
        this.trees = Collections.unmodifiableMap(new TreeMap<>(trees));
        named.forEach(
                (name, hmm) -> matrixOfPhone.putIfAbsent(Triphone.parse(name).centre(), hmm.matrix()));
        contextDependent =
                named.keySet().stream().anyMatch(name -> Triphone.parse(name).hasContext());
    }

    public Map<String, Hmm> named() {
        return named;
    }

    public Map<String, List<DecisionTree>> trees() {
        return trees;
    }

    /** The centre phones, with the pauses, in order. */
    public Set<String> phones() {
        return Collections.unmodifiableSet(matrixOfPhone.keySet());
    }

    public boolean isContextDependent() {
        return contextDependent;
    }

    /** The HMM of that name; failing that the one that the trees give; failing that the monophone. */
    public Optional<Hmm> find(Triphone triphone) {
        Hmm exact = named.get(triphone.name());
        if (exact != null) {
            return Optional.of(exact);
        }
        List<DecisionTree> perState = trees.get(triphone.centre());
        Integer matrix = matrixOfPhone.get(triphone.centre());
        if (perState != null && matrix != null) {
            return Optional.of(new Hmm(
                    matrix,
                    perState.stream().mapToInt(tree -> tree.stateFor(triphone)).toArray()));
        }
        return Optional.ofNullable(named.get(triphone.centre()));
    }

    public Hmm get(Triphone triphone) {
        return find(triphone)
                .orElseThrow(
                        () -> Problem.of("model.noPhone", triphone.centre()).toException());
    }

    public Hmm get(String name) {
        return get(Triphone.parse(name));
    }

    /** The HMMs for a string of phones, each in its context if this set tells contexts apart. */
    public List<Hmm> sequenceFor(List<String> phones) {
        List<Triphone> units = contextDependent
                ? Triphone.acrossWords(phones)
                : phones.stream().map(Triphone::monophone).toList();
        return units.stream().map(this::get).toList();
    }

    /** This set with a name for every triphone that its phones can form, as a decoder without trees needs. */
    public HmmSet withEveryTriphone() {
        if (!contextDependent) {
            return this;
        }
        Map<String, Hmm> all = new LinkedHashMap<>(named);
        Map<Hmm, Hmm> distinct = new HashMap<>();
        List<String> contexts = phones().stream()
                .filter(phone -> !phone.equals(Phones.SHORT_PAUSE))
                .toList();
        for (String centre : contexts) {
            for (String left : Phones.isPause(centre) ? List.<String>of() : contexts) {
                for (String right : contexts) {
                    Triphone triphone = new Triphone(left, centre, right);
                    all.computeIfAbsent(triphone.name(), name -> distinct.computeIfAbsent(get(triphone), hmm -> hmm));
                }
            }
        }
        return new HmmSet(all, trees);
    }
}
