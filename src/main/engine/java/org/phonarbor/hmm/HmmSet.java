package org.phonarbor.hmm;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phonarbor.lexicon.ContextRules;
import org.phonarbor.lexicon.PauseStyle;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.message.Problem;

/**
 * A model's structure: the HMM of each monophone or triphone name, and the decision trees that supply unseen triphones.
 */
public final class HmmSet {
    private final Map<String, Hmm> named;
    private final Map<String, List<DecisionTree>> trees;
    private final Map<String, List<Triphone>> byCentre = new HashMap<>();
    private final SortedMap<String, Integer> matrixOfPhone = new TreeMap<>();
    private final boolean contextDependent;
    private final boolean wordInternal;
    private final ContextRules rules;

    /** @param trees for each centre phone, one tree per emitting state */
    public HmmSet(Map<String, Hmm> named, Map<String, List<DecisionTree>> trees) {
        this(named, trees, ContextRules.NONE);
    }

    private HmmSet(Map<String, Hmm> named, Map<String, List<DecisionTree>> trees, ContextRules rules) {
        this.rules = rules;
        this.named = Collections.unmodifiableMap(new LinkedHashMap<>(named));
        this.trees = Collections.unmodifiableMap(new TreeMap<>(trees));
        named.forEach((name, hmm) -> {
            Triphone triphone = Triphone.parse(name);
            matrixOfPhone.putIfAbsent(triphone.centre(), hmm.matrix());
            byCentre.computeIfAbsent(triphone.centre(), first -> new ArrayList<>())
                    .add(triphone);
        });
        List<Triphone> all = byCentre.values().stream().flatMap(List::stream).toList();
        contextDependent = all.stream().anyMatch(Triphone::hasContext);
        wordInternal = rules.statements().isEmpty()
                && pauseStyle() == PauseStyle.SIL
                && all.stream().noneMatch(name -> Phones.isPause(name.left()) || Phones.isPause(name.right()))
                && all.stream()
                        .anyMatch(name -> name.left().isEmpty() != name.right().isEmpty());
    }

    /** A set with other names and trees, and this one's context rules. */
    public HmmSet with(Map<String, Hmm> otherNames, Map<String, List<DecisionTree>> otherTrees) {
        return new HmmSet(otherNames, otherTrees, rules);
    }

    public HmmSet with(ContextRules otherRules) {
        return new HmmSet(named, trees, otherRules);
    }

    public ContextRules rules() {
        return rules;
    }

    public PauseStyle pauseStyle() {
        return PauseStyle.of(matrixOfPhone.keySet());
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

    /** The centre phones without the pauses, in order. */
    public List<String> spokenPhones() {
        return phones().stream().filter(phone -> !Phones.isPause(phone)).toList();
    }

    /** The centre phone of each state that a name or a tree leads to; the first, if it serves several. */
    public Map<Integer, String> phonesOfStates() {
        Map<Integer, String> phones = new HashMap<>();
        named.forEach((name, hmm) -> hmm.states()
                .forEach(state -> phones.computeIfAbsent(
                        state, first -> Triphone.parse(name).centre())));
        trees.forEach((phone, own) ->
                own.stream().flatMapToInt(DecisionTree::states).forEach(state -> phones.putIfAbsent(state, phone)));
        return phones;
    }

    public boolean isContextDependent() {
        return contextDependent;
    }

    /**
     * Whether contexts stop at the edges of words. Such a set has biphones for those edges, and never has silence as a
     * context.
     */
    public boolean isWordInternal() {
        return wordInternal;
    }

    /**
     * The HMM for a logical triphone. It is looked up by its own name, then by its physical triphone's, then built from
     * the trees; the last resort is the named HMM with the most similar context.
     */
    public Optional<Hmm> find(Triphone logical) {
        Triphone triphone = rules.physical(logical);
        Hmm exact = named.getOrDefault(logical.name(), named.get(triphone.name()));
        if (exact != null) {
            return Optional.of(exact);
        }
        List<DecisionTree> perState = trees.get(triphone.centre());
        Integer matrix = matrixOfPhone.get(triphone.centre());
        if (matrix == null && Phones.isPause(triphone.centre())) {
            // A dictionary may name its pauses in the other style.
            return firstNamed(Stream.of(Phones.SILENCE, Phones.SHORT_PAUSE, Phones.CLOSING_SILENCE));
        }
        if (perState != null && matrix != null) {
            IntStream states = perState.stream().mapToInt(tree -> tree.stateFor(triphone));
            return Optional.of(new Hmm(matrix, states.toArray()));
        }
        return matrix == null ? Optional.empty() : nearest(triphone);
    }

    /** Backs off to a biphone or the monophone; failing those, to the triphone whose context matches best. */
    private Optional<Hmm> nearest(Triphone wanted) {
        String centre = wanted.centre();
        Stream<Triphone> partial = Stream.of(
                new Triphone("", centre, wanted.right()),
                new Triphone(wanted.left(), centre, ""),
                Triphone.monophone(centre));
        Comparator<Triphone> byMatch = Comparator.comparingInt(other ->
                (other.right().equals(wanted.right()) ? 2 : 0) + (other.left().equals(wanted.left()) ? 1 : 0));
        return firstNamed(partial.map(Triphone::name))
                .or(() -> byCentre.getOrDefault(centre, List.of()).stream()
                        .max(byMatch)
                        .map(other -> named.get(other.name())));
    }

    private Optional<Hmm> firstNamed(Stream<String> names) {
        return names.map(named::get).filter(Objects::nonNull).findFirst();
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
        Stream<Triphone> units = contextDependent
                ? triphonesOf(phones).stream()
                : phones.stream().filter(phone -> !Phones.isDropped(phone)).map(Triphone::monophone);
        return units.map(this::get).toList();
    }

    /** The physical triphones of a string of labels, whether or not this set tells contexts apart. */
    public List<Triphone> triphonesOf(List<String> labels) {
        return Triphone.acrossWords(labels, pauseStyle()).stream()
                .map(rules::physical)
                .toList();
    }

    /**
     * The phones that can be a context. In the IPA toolkit's pause style these include the empty string, for no
     * context.
     */
    public List<String> contexts() {
        List<String> contexts = new ArrayList<>(phones());
        if (wordInternal) {
            contexts.removeIf(Phones::isPause);
        } else if (pauseStyle() != PauseStyle.IPA) {
            contexts.remove(Phones.SHORT_PAUSE);
        }
        if (wordInternal || pauseStyle() == PauseStyle.IPA) {
            contexts.add(0, "");
        }
        return contexts;
    }

    /** This set with a name for every triphone that its phones can form, as a decoder without trees needs. */
    public HmmSet withEveryTriphone() {
        if (!contextDependent) {
            return this;
        }
        Map<String, Hmm> all = new LinkedHashMap<>(named);
        Map<Hmm, Hmm> distinct = new HashMap<>();
        List<String> contexts = contexts();
        for (String centre : phones()) {
            for (String left : Phones.isPause(centre) ? List.<String>of() : contexts) {
                for (String right : contexts) {
                    Triphone triphone = new Triphone(left, centre, right);
                    all.computeIfAbsent(triphone.name(), name -> distinct.computeIfAbsent(get(triphone), hmm -> hmm));
                }
            }
        }
        return with(all, trees);
    }
}
