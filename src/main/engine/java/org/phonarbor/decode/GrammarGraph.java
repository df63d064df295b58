package org.phonarbor.decode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.phonarbor.decode.PhoneGraph.Sound;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.Word;

/**
 * A grammar as a graph of phones, without its language model, which {@link TreeSearch} applies on the way. Words share
 * their beginnings in a lexical prefix tree, and their endings behind it. Between the two lies an arc with the word's
 * label.
 */
final class GrammarGraph {
    /** The label of the arc into the tree. */
    static final int WORD_START = -2;

    /** The label of the arc that leaves the loop of words. */
    static final int SENTENCE_END = -3;

    /** A tiny penalty per entry, so that of equally likely homophones the first in the dictionary wins. */
    private static final double TIE_BREAK = 1e-8;

    private final PhoneGraph graph = new PhoneGraph();
    private final List<Entry> entries = new ArrayList<>();
    private final Map<Ending, Integer> endings = new HashMap<>();
    private final int spoken = graph.addNode();

    private record Entry(String spelling, Pronunciation variant, int place) {}

    private record Ending(String phone, int next) {}

    GrammarGraph(AcousticModel model, Grammar grammar) {
        for (Word word : grammar.vocabulary()) {
            word.pronunciations().forEach(variant -> entries.add(new Entry(word.spelling(), variant, entries.size())));
        }
        entries.sort(Comparator.comparing(entry -> entry.variant().phones().toArray(String[]::new), Arrays::compare));
        int wordStart = graph.addNode();
        int root = graph.addNode();
        int entered = graph.addNode();
        Sound edge =
                model.hmms().isWordInternal() && grammar.kind() != Grammar.Kind.PHONES ? Sound.WORD_EDGE : Sound.NONE;
        graph.add(wordStart, entered, edge, 0, PhoneGraph.NO_LABEL);
        graph.add(entered, root, Sound.NONE, 0, WORD_START);
        int wordEnd = graph.addNode();
        graph.add(spoken, wordEnd, edge, 0, PhoneGraph.NO_LABEL);
        addTree(root, IntStream.range(0, entries.size()).boxed().toList(), 0);

        PauseArcs pauses = new PauseArcs(model, graph, pause -> PhoneGraph.NO_LABEL);
        int sentenceStart = graph.addNode();
        pauses.opening(PhoneGraph.START, sentenceStart);
        if (grammar.optionalEdges()) {
            graph.link(PhoneGraph.START, sentenceStart, PauseArcs.ABRUPT_EDGE);
            graph.add(wordEnd, PhoneGraph.END, Sound.NONE, PauseArcs.ABRUPT_EDGE, SENTENCE_END);
        }
        graph.link(sentenceStart, wordStart, 0);
        int paused = wordEnd;
        if (grammar.kind() != Grammar.Kind.WORD) {
            paused = graph.addNode();
            if (grammar.kind() == Grammar.Kind.PHONES) {
                pauses.afterPhone(wordEnd, paused);
            } else {
                pauses.afterWord(wordEnd, paused);
            }
            pauses.prolong(sentenceStart);
            pauses.prolong(paused);
            graph.link(paused, wordStart, 0);
        }
        int sentenceEnd = graph.addNode();
        graph.add(paused, sentenceEnd, Sound.NONE, 0, SENTENCE_END);
        pauses.closing(sentenceEnd, PhoneGraph.END);
    }

    PhoneGraph graph() {
        return graph;
    }

    /**
     * The word of each label, with the one pronunciation that it stands for. The labels of a branch of the tree are
     * consecutive.
     */
    List<Word> entries() {
        return entries.stream()
                .map(entry -> new Word(entry.spelling(), List.of(entry.variant())))
                .toList();
    }

    /**
     * Adds the subtree of the entries that share their first {@code depth} phones. A last phone is never in the tree,
     * because it needs a copy for every word that may follow, and behind the tree all words share those copies.
     */
    private void addTree(int node, List<Integer> sharing, int depth) {
        Map<String, List<Integer>> branches = new LinkedHashMap<>();
        for (int entry : sharing) {
            List<String> phones = entries.get(entry).variant().phones();
            branches.computeIfAbsent(depth + 1 < phones.size() ? phones.get(depth) : "", first -> new ArrayList<>())
                    .add(entry);
        }
        branches.forEach((phone, branch) -> {
            if (phone.isEmpty() || branch.size() == 1) {
                branch.forEach(entry -> addSuffix(node, entry, depth));
            } else {
                int next = graph.addNode();
                graph.add(node, next, Sound.of(phone), 0, PhoneGraph.NO_LABEL);
                addTree(next, branch, depth + 1);
            }
        });
    }

    /** Adds an arc with an entry's label, followed by the entry's phones from {@code depth} on. */
    private void addSuffix(int node, int entry, int depth) {
        int next = spoken;
        List<String> phones = entries.get(entry).variant().phones();
        for (int p = phones.size() - 1; p >= depth; p--) {
            next = endings.computeIfAbsent(new Ending(phones.get(p), next), ending -> {
                int before = graph.addNode();
                graph.add(before, ending.next(), Sound.of(ending.phone()), 0, PhoneGraph.NO_LABEL);
                return before;
            });
        }
        graph.add(node, next, Sound.NONE, -TIE_BREAK * entries.get(entry).place(), entry);
    }
}
