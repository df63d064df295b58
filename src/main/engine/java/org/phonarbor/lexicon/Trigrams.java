package org.phonarbor.lexicon;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * The trigrams that extend a {@link Bigram}, in natural logarithms. P(w | u v) is the listed trigram if there is one,
 * and otherwise backOff(u v) P(w | v). Both maps are keyed by the two words before.
 */
public record Trigrams(Map<List<String>, Double> backOffs, Map<List<String>, Map<String, Double>> successors) {
    public static final Trigrams NONE = new Trigrams(Map.of(), Map.of());

    /** These trigrams with their words respelled. If two get one spelling, the first keeps its probability. */
    public Trigrams respelled(UnaryOperator<String> spelling) {
        Trigrams changed = new Trigrams(new LinkedHashMap<>(), new LinkedHashMap<>());
        backOffs.forEach((pair, weight) ->
                changed.backOffs.putIfAbsent(pair.stream().map(spelling).toList(), weight));
        successors.forEach((pair, next) ->
                changed.successors.putIfAbsent(pair.stream().map(spelling).toList(), Bigram.respelled(next, spelling)));
        return changed;
    }
}
