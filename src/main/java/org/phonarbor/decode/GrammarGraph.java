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
 * A grammar as a graph of phones. Words share their beginnings in a tree, and their ends where the same may follow
 * them. A word with bigrams has a node of its own, from which they lead straight to their words and the back-off to the
 * tree.
 */
final class GrammarGraph {
    /** Of words that sound the same and are as likely, the first in the dictionary wins. */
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

    /** What each label stands for: a word, with the one pronunciation that was heard. */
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
                            .forEach(entry -> addRest(node, entry, 0, costOf(word, logProbability))));
        }
    }

    /**
     * Adds the entries that share their first {@code depth} phones. Each branch pays at once for its likeliest word,
     * which lets the beam drop unlikely words early; {@code paid} is what the way here has cost.
     */
    private void addTree(int node, List<Integer> sharing, int depth, double paid) {
        Map<String, List<Integer>> branches = new LinkedHashMap<>();
        for (int entry : sharing) {
            List<String> phones = phonesOf(entry);
            branches.computeIfAbsent(depth < phones.size() ? phones.get(depth) : "", first -> new ArrayList<>())
                    .add(entry);
        }
        branches.forEach((phone, branch) -> {
            if (phone.isEmpty() || branch.size() == 1) {
                branch.forEach(entry -> addRest(node, entry, depth, unigramCost(entry) - paid));
            } else {
                double best =
                        branch.stream().mapToDouble(this::unigramCost).max().orElseThrow();
                int next = graph.addNode();
                graph.add(node, next, PhoneGraph.Sound.of(phone), best - paid, PhoneGraph.NO_LABEL);
                addTree(next, branch, depth + 1, best);
            }
        });
    }

    /** Notes which word it is, and leads on through its phones from {@code depth} on. */
    private void addRest(int node, int entry, int depth, double weight) {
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

    private double unigramCost(int entry) {
        String word = entries.get(entry).spelling();
        Bigram language = grammar.language();
        return language == null
                ? weights.penalty() - Math.log(grammar.vocabulary().size())
                : costOf(word, language.logUnigram(word));
    }

    /** A word without bigrams pays its back-off at once, so that all such words can share what follows. */
    private double costOf(String word, double logProbability) {
        double backOff =
                historyOf(word).isEmpty() ? requireNonNull(grammar.language()).logBackOff(word) : 0;
        return weights.penalty() + weights.languageWeight() * (logProbability + backOff);
    }

    /** Empty for a word that tells nothing about the next. */
    private String historyOf(String word) {
        Bigram language = grammar.language();
        return language == null || language.successorsOf(word).isEmpty() ? "" : word;
    }

    private List<String> phonesOf(int entry) {
        return entries.get(entry).pronunciations().get(0).phones();
    }
}
