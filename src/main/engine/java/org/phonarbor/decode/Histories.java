package org.phonarbor.decode;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.phonarbor.lexicon.Bigram;
import org.phonarbor.lexicon.Trigrams;
import org.phonarbor.lexicon.Word;

/**
 * A grammar's language model as a back-off automaton over the entries of a {@link LexicalTree}. Its states are the
 * histories that list successors of their own; a longer history becomes the one that it backs off to, so that more
 * paths recombine.
 */
final class Histories {
    /** The history of no words, which lists every entry. */
    static final int EMPTY = 0;

    private final List<History> histories = new ArrayList<>();
    private final Map<List<String>, Integer> numbers = new HashMap<>();
    private final Map<String, List<Integer>> entriesOf = new HashMap<>();
    private final List<Word> entries;
    private final Bigram language;
    private final Trigrams trigrams;

    /** Where a path goes on: a history, and the back-off weights that were paid on the way to it. */
    record Onward(int history, double logBackOff) {}

    /**
     * One state. The three arrays run parallel, in the order of the entries.
     *
     * @param logEnd the log probability that the sentence ends here
     */
    record History(int[] successors, double[] logProbabilities, Onward[] after, Onward shorter, double logEnd) {}

    Histories(Grammar grammar, List<Word> entries) {
        this.entries = entries;
        language = grammar.language() == null ? uniform(grammar.vocabulary()) : grammar.language();
        trigrams = grammar.trigrams();
        for (int entry = 0; entry < entries.size(); entry++) {
            entriesOf
                    .computeIfAbsent(entries.get(entry).spelling(), first -> new ArrayList<>())
                    .add(entry);
        }
        Map<List<String>, Set<String>> listed = new LinkedHashMap<>(Map.of(List.of(), entriesOf.keySet()));
        language.bigrams().forEach((word, next) -> list(List.of(word), next.keySet(), listed));
        trigrams.successors().forEach((pair, next) -> list(pair, next.keySet(), listed));
        // A pruned model may lack the bigram that leads to one of its trigrams.
        Stream.concat(trigrams.successors().keySet().stream(), trigrams.backOffs().keySet().stream())
                .forEach(pair -> list(pair.subList(0, 1), pair.subList(1, 2), listed));
        listed.keySet().forEach(words -> numbers.put(words, numbers.size()));
        listed.forEach((words, next) -> histories.add(historyOf(words, next)));
    }

    History get(int history) {
        return histories.get(history);
    }

    Onward start() {
        return onward(List.of(Bigram.SENTENCE_START));
    }

    private static Bigram uniform(List<Word> vocabulary) {
        Map<String, Double> unigrams = new HashMap<>();
        vocabulary.forEach(word -> unigrams.put(word.spelling(), -Math.log(vocabulary.size())));
        return new Bigram(unigrams, Map.of(), Map.of());
    }

    private void list(List<String> words, Collection<String> next, Map<List<String>, Set<String>> listed) {
        if (words.stream().allMatch(word -> entriesOf.containsKey(word) || word.equals(Bigram.SENTENCE_START))) {
            listed.computeIfAbsent(words, first -> new HashSet<>()).addAll(next);
        }
    }

    private History historyOf(List<String> words, Set<String> next) {
        int[] successors = next.stream()
                .flatMap(word -> entriesOf.getOrDefault(word, List.of()).stream())
                .mapToInt(Integer::intValue)
                .sorted()
                .toArray();
        double[] logProbabilities = new double[successors.length];
        Onward[] after = new Onward[successors.length];
        for (int i = 0; i < successors.length; i++) {
            String word = entries.get(successors[i]).spelling();
            logProbabilities[i] = logProbability(words, word);
            after[i] = onward(words.isEmpty() ? List.of(word) : List.of(words.get(words.size() - 1), word));
        }
        Onward shorter = words.isEmpty() ? new Onward(EMPTY, 0) : backedOff(words);
        double logEnd = language.has(Bigram.SENTENCE_END) ? logProbability(words, Bigram.SENTENCE_END) : 0;
        return new History(successors, logProbabilities, after, shorter, logEnd);
    }

    private Onward onward(List<String> words) {
        Integer number = numbers.get(words);
        return number == null ? backedOff(words) : new Onward(number, 0);
    }

    private Onward backedOff(List<String> words) {
        Onward shorter = onward(words.subList(1, words.size()));
        return new Onward(shorter.history(), logBackOff(words) + shorter.logBackOff());
    }

    private double logProbability(List<String> words, String word) {
        if (words.isEmpty()) {
            return language.logUnigram(word);
        }
        Map<String, Double> listed = words.size() == 1
                ? language.successorsOf(words.get(0))
                : trigrams.successors().getOrDefault(words, Map.of());
        return listed.getOrDefault(word, logBackOff(words) + logProbability(words.subList(1, words.size()), word));
    }

    private double logBackOff(List<String> words) {
        return words.size() == 1
                ? language.logBackOff(words.get(0))
                : trigrams.backOffs().getOrDefault(words, 0.0);
    }
}
