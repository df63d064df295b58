package org.phonarbor.lexicon;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * A back-off language model over words or phones, in natural logarithms. P(w | h) is the listed bigram if there is one,
 * and otherwise backOff(h) P(w). With no bigrams it is a unigram model.
 */
public record Bigram(
        Map<String, Double> unigrams, Map<String, Double> backOffs, Map<String, Map<String, Double>> bigrams) {
    public static final String SENTENCE_START = "<s>";
    public static final String SENTENCE_END = "</s>";

    /**
     * Estimates a model by Witten-Bell interpolation with an add-one unigram, so that every word of the vocabulary may
     * follow every other:
     *
     * <pre>P(w | h) = (c(h, w) + n(h) P(w)) / (c(h) + n(h))</pre>
     *
     * Here c is a count, and n(h) is the number of different words that followed h.
     */
    public static Bigram estimate(Collection<List<String>> sentences, Collection<String> vocabulary) {
        SortedMap<String, Integer> counts = new TreeMap<>(Map.of(SENTENCE_END, 1));
        vocabulary.forEach(word -> counts.put(word, 1));
        SortedMap<String, SortedMap<String, Integer>> pairs = new TreeMap<>();
        for (List<String> sentence : sentences) {
            String history = SENTENCE_START;
            for (int i = 0; i <= sentence.size(); i++) {
                String word = i < sentence.size() ? sentence.get(i) : SENTENCE_END;
                boolean known = counts.computeIfPresent(word, (same, count) -> count + 1) != null;
                if (known && !history.isEmpty()) {
                    pairs.computeIfAbsent(history, first -> new TreeMap<>()).merge(word, 1, Integer::sum);
                }
                history = known ? word : "";
            }
        }
        double total = counts.values().stream().mapToInt(Integer::intValue).sum();
        Map<String, Double> unigrams = new LinkedHashMap<>();
        counts.forEach((word, count) -> unigrams.put(word, Math.log(count / total)));
        Map<String, Double> backOffs = new HashMap<>();
        Map<String, Map<String, Double>> bigrams = new LinkedHashMap<>();
        pairs.forEach((history, next) -> {
            double mass = next.values().stream().mapToInt(Integer::intValue).sum() + (double) next.size();
            Map<String, Double> listed = new LinkedHashMap<>();
            next.forEach((word, count) ->
                    listed.put(word, Math.log((count + next.size() * (counts.getOrDefault(word, 0) / total)) / mass)));
            backOffs.put(history, Math.log(next.size() / mass));
            bigrams.put(history, listed);
        });
        return new Bigram(unigrams, backOffs, bigrams);
    }

    public boolean has(String word) {
        return unigrams.containsKey(word);
    }

    public double logUnigram(String word) {
        return unigrams.getOrDefault(word, Double.NEGATIVE_INFINITY);
    }

    public double logBackOff(String history) {
        return backOffs.getOrDefault(history, 0.0);
    }

    /** The listed bigrams that start with a word. */
    public Map<String, Double> successorsOf(String history) {
        return bigrams.getOrDefault(history, Map.of());
    }

    /** This model with its words respelled. If two words get one spelling, the first keeps its probabilities. */
    public Bigram respelled(UnaryOperator<String> spelling) {
        Map<String, Map<String, Double>> pairs = new LinkedHashMap<>();
        bigrams.forEach((history, next) -> pairs.putIfAbsent(spelling.apply(history), respelled(next, spelling)));
        return new Bigram(respelled(unigrams, spelling), respelled(backOffs, spelling), pairs);
    }

    static Map<String, Double> respelled(Map<String, Double> values, UnaryOperator<String> spelling) {
        Map<String, Double> changed = new LinkedHashMap<>();
        values.forEach((word, value) -> changed.putIfAbsent(spelling.apply(word), value));
        return changed;
    }
}
