package org.phonarbor.decode;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.lexicon.Bigram;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.Word;

/**
 * A grammar as a graph of phones. Words share their beginnings in a lexical prefix tree, and their endings where they
 * lead to the same language-model history. A history with bigrams has its own node, with a direct path to each listed
 * successor, and a back-off arc to the root of the tree.
 */
final class GrammarGraph {
    /** A tiny penalty per entry, so that of equally likely homophones the first in the dictionary wins. */
    private static final double TIE_BREAK = 1e-8;

    private final Grammar grammar;
    private final Grammar.Weights weights;
    private final PhoneGraph graph = new PhoneGraph();
    private final PauseArcs pauses;
    private final List<Word> entries = new ArrayList<>();
    private final Map<String, List<Integer>> entriesOf = new HashMap<>();
    private final Map<String, Integer> wordEnds = new LinkedHashMap<>();
    private final Map<Ending, Integer> endings = new HashMap<>();
    private final int root = graph.addNode();
    private final int sentenceEnd = graph.addNode();

    private record Ending(String phone, int next) {}

    GrammarGraph(AcousticModel model, Grammar grammar, Grammar.Weights weights) {
        this.grammar = grammar;
        this.weights = weights;
        pauses = new PauseArcs(model, graph, pause -> PhoneGraph.NO_LABEL);
        for (Word word : grammar.vocabulary()) {
            for (Pronunciation variant : word.pronunciations()) {
                entriesOf
                        .computeIfAbsent(word.spelling(), first -> new ArrayList<>())
                        .add(entries.size());
                entries.add(new Word(word.spelling(), List.of(variant)));
            }
            wordEnds.computeIfAbsent(historyOf(word.spelling()), first -> graph.addNode());
        }
        addTree(root, IntStream.range(0, entries.size()).boxed().toList(), 0, 0);
        int sentenceStart = graph.addNode();
        pauses.opening(PhoneGraph.START, sentenceStart);
        if (grammar.optionalEdges()) {
            graph.link(PhoneGraph.START, sentenceStart, PauseArcs.ABRUPT_EDGE);
        }
        if (grammar.kind() != Grammar.Kind.WORD) {
            pauses.prolong(sentenceStart);
        }
        addSuccessors(sentenceStart, Bigram.SENTENCE_START);
        wordEnds.forEach(this::addAfterWord);
        pauses.closing(sentenceEnd, PhoneGraph.END);
    }

    PhoneGraph graph() {
        return graph;
    }

    /** The word of each label, with the one pronunciation that the label stands for. */
    List<Word> entries() {
        return entries;
    }

    private void addAfterWord(String history, int wordEnd) {
        int paused = wordEnd;
        if (grammar.kind() != Grammar.Kind.WORD) {
            paused = graph.addNode();
            if (grammar.kind() == Grammar.Kind.PHONES) {
                pauses.afterPhone(wordEnd, paused);
            } else {
                pauses.afterWord(wordEnd, paused);
            }
            pauses.prolong(paused);
            addSuccessors(paused, history);
        }
        Bigram language = grammar.language();
        double ending = language == null || !language.has(Bigram.SENTENCE_END)
                ? 0
                : weights.languageWeight() * language.logProbability(history, Bigram.SENTENCE_END);
        graph.link(paused, sentenceEnd, ending);
        if (grammar.optionalEdges()) {
            graph.link(wordEnd, PhoneGraph.END, ending + PauseArcs.ABRUPT_EDGE);
        }
    }

    private void addSuccessors(int node, String history) {
        Bigram language = grammar.language();
        graph.link(node, root, language == null ? 0 : weights.languageWeight() * language.logBackOff(history));
        if (language != null) {
            language.successorsOf(history)
                    .forEach((word, logProbability) -> entriesOf
                            .getOrDefault(word, List.of())
                            .forEach(entry -> addSuffix(node, entry, 0, wordWeight(word, logProbability))));
        }
    }

    /**
     * Adds the subtree of the entries that share their first {@code depth} phones. Each branch carries the weight of
     * its likeliest word (language-model look-ahead), so that the beam drops unlikely words early. {@code lookAhead} is
     * the weight that the path to {@code node} has had already.
     */
    private void addTree(int node, List<Integer> sharing, int depth, double lookAhead) {
        Map<String, List<Integer>> branches = new LinkedHashMap<>();
        for (int entry : sharing) {
            List<String> phones = phonesOf(entry);
            branches.computeIfAbsent(depth < phones.size() ? phones.get(depth) : "", first -> new ArrayList<>())
                    .add(entry);
        }
        branches.forEach((phone, branch) -> {
            if (phone.isEmpty() || branch.size() == 1) {
                branch.forEach(entry -> addSuffix(node, entry, depth, unigramWeight(entry) - lookAhead));
            } else {
                double best =
                        branch.stream().mapToDouble(this::unigramWeight).max().orElseThrow();
                int next = graph.addNode();
                graph.add(node, next, PhoneGraph.Sound.of(phone), best - lookAhead, PhoneGraph.NO_LABEL);
                addTree(next, branch, depth + 1, best);
            }
        });
    }

    /** Adds an arc with an entry's label, followed by the entry's phones from {@code depth} on. */
    private void addSuffix(int node, int entry, int depth, double weight) {
        int next = requireNonNull(wordEnds.get(historyOf(entries.get(entry).spelling())));
        List<String> phones = phonesOf(entry);
        for (int p = phones.size() - 1; p >= depth; p--) {
            next = endings.computeIfAbsent(new Ending(phones.get(p), next), ending -> {
                int before = graph.addNode();
                graph.add(before, ending.next(), PhoneGraph.Sound.of(ending.phone()), 0, PhoneGraph.NO_LABEL);
                return before;
            });
        }
        graph.add(node, next, PhoneGraph.Sound.NONE, weight - TIE_BREAK * entry, entry);
    }

    private double unigramWeight(int entry) {
        String word = entries.get(entry).spelling();
        Bigram language = grammar.language();
        return language == null
                ? weights.penalty() - Math.log(grammar.vocabulary().size())
                : wordWeight(word, language.logUnigram(word));
    }

    /**
     * The log weight of a word. One without bigrams takes its back-off weight now, so that all such words can share a
     * history.
     */
    private double wordWeight(String word, double logProbability) {
        double backOff =
                historyOf(word).isEmpty() ? requireNonNull(grammar.language()).logBackOff(word) : 0;
        return weights.penalty() + weights.languageWeight() * (logProbability + backOff);
    }

    /** The language-model history after a word: the word itself, or empty if it has no bigrams. */
    private String historyOf(String word) {
        Bigram language = grammar.language();
        return language == null || language.successorsOf(word).isEmpty() ? "" : word;
    }

    private List<String> phonesOf(int entry) {
        return entries.get(entry).pronunciations().get(0).phones();
    }
}
