package org.phonarbor.decode;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.phonarbor.decode.PhoneGraph.Sound;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.lexicon.PhoneLabels;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.Word;

/**
 * Every way to say a transcript: each of its readings, each pronunciation of each word, with and without the vowels
 * that may be dropped, and with the pauses that are allowed.
 */
final class TranscriptGraph {
    static final int NO_WORD = -1;

    /** The log weight of each phone in the catch-all, so that it does not take frames from the words beside it. */
    private static final double CATCH_ALL_PENALTY = -20;

    /** What an event pays besides for being speech, so that one that is not heard leaves the ends of words alone. */
    private static final double EVENT_PENALTY = -20;

    private final AcousticModel model;
    private final PhoneGraph graph = new PhoneGraph();
    private final List<Unit> units = new ArrayList<>();

    /** The words of all branches, in order. */
    private final List<Word> words = new ArrayList<>();

    /**
     * What a label of the graph stands for: a phone as the dictionary writes it, and the indices of its word and
     * pronunciation.
     */
    record Unit(String phone, String written, int word, int variant) {}

    /** {@code pauseBeforeEnd} lets the last word have a pause of its own before the final silence. */
    TranscriptGraph(AcousticModel model, List<List<Branch>> transcript, Pauses allowed, boolean pauseBeforeEnd) {
        this.model = model;
        PauseArcs pauses = new PauseArcs(model, graph, pause -> label(pause, NO_WORD));
        double abrupt = allowed == Pauses.OPTIONAL ? PauseArcs.ABRUPT_EDGE : 0;
        int node = graph.addNode();
        if (allowed != Pauses.NONE) {
            pauses.opening(PhoneGraph.START, node);
        }
        if (allowed != Pauses.EDGES) {
            graph.link(PhoneGraph.START, node, abrupt);
        }
        for (List<Branch> branches : transcript) {
            node = addBranches(node, branches, allowed == Pauses.NONE ? end -> end : end -> paused(end, pauses));
        }
        if (allowed != Pauses.EDGES || words.isEmpty()) {
            graph.link(node, PhoneGraph.END, abrupt);
        }
        if (allowed != Pauses.NONE && !words.isEmpty()) {
            pauses.closing(pauseBeforeEnd ? paused(node, pauses) : node, PhoneGraph.END);
        }
    }

    Network network() {
        return ContextExpansion.of(model, graph);
    }

    Unit unitOf(int label) {
        return units.get(label);
    }

    List<Word> words() {
        return words;
    }

    private int addBranches(int before, List<Branch> branches, IntUnaryOperator pausing) {
        boolean isFirst = words.isEmpty();
        if (branches.size() == 1) {
            return addWords(before, branches.get(0).words(), isFirst, pausing);
        }
        int after = graph.addNode();
        for (Branch branch : branches) {
            int entered = graph.addNode();
            graph.link(before, entered, weightOf(branch.probability()));
            graph.link(addWords(entered, branch.words(), isFirst, pausing), after, 0);
        }
        return after;
    }

    private int addWords(int before, List<Word> some, boolean isFirst, IntUnaryOperator pausing) {
        int node = before;
        for (int w = 0; w < some.size(); w++) {
            words.add(some.get(w));
            node = edged(
                    addWord(edged(isFirst && w == 0 ? node : pausing.applyAsInt(node)), some.get(w), words.size() - 1));
        }
        return node;
    }

    private double weightOf(double probability) {
        return Math.log(probability) / Branch.evidenceIn(model);
    }

    private int paused(int wordEnd, PauseArcs pauses) {
        int next = graph.addNode();
        pauses.afterWord(wordEnd, next);

        return next;
    }

    /**
     * In a model of word-internal triphones, a word's edge is no context. It is labelled like a dropped phone with no
     * name.
     */
    private int edged(int node) {
        if (!model.hmms().isWordInternal()) {
            return node;
        }
        int next = graph.addNode();
        graph.add(node, next, Sound.WORD_EDGE, 0, label(Phones.dropped(""), NO_WORD));
        return next;
    }

    /** Labels say themselves which vowels were dropped. */
    private void addLabels(int before, int after, List<String> labels, int index) {
        int node = before;
        for (int p = 0; p < labels.size(); p++) {
            String label = labels.get(p);
            int next = p + 1 < labels.size() ? graph.addNode() : after;
            Sound sound = Phones.isDropped(label) ? Sound.dropped(Phones.phoneOf(label)) : Sound.of(label);
            graph.add(node, next, sound, 0, label(label, index));
            node = next;
        }
    }

    private int addWord(int before, Word word, int index) {
        int after = graph.addNode();
        if (word.isEvent()) {
            addEvent(before, after, label(Phones.CATCH_ALL, index));
            return after;
        }
        List<String> given = PhoneLabels.labelsOf(word);
        if (!given.isEmpty()) {
            addLabels(before, after, given, index);
            return after;
        }
        for (int v = 0; v < word.pronunciations().size(); v++) {
            Pronunciation variant = word.pronunciations().get(v);
            int node = before;
            for (int p = 0; p < variant.phones().size(); p++) {
                String phone = variant.phones().get(p);
                int next = p + 1 < variant.phones().size() ? graph.addNode() : after;
                graph.add(
                        node,
                        next,
                        Sound.of(phone),
                        p == 0 ? weightOf(variant.probability()) : 0,
                        label(new Unit(phone, variant.labels().get(p), index, v)));
                String previous = p == 0 ? "" : variant.phones().get(p - 1);
                String following = next == after ? "" : variant.phones().get(p + 1);
                if (p > 0 && model.hmms().rules().mayDrop(previous, phone, following)) {
                    graph.add(node, next, Sound.dropped(phone), 0, label(Phones.dropped(phone), index));
                }
                node = next;
            }
        }
        if (!word.isKnown()) {
            addCatchAll(before, after, label(Phones.CATCH_ALL, index));
        }
        return after;
    }

    /**
     * An event is the model's own for events, or any phones, or quiet: one that cannot be heard must not move its
     * neighbours.
     */
    private void addEvent(int before, int after, int label) {
        if (model.hmms().phones().contains(Phones.CATCH_ALL)) {
            graph.add(before, after, Sound.of(Phones.CATCH_ALL), 0, label);
        }
        if (model.hmms().phones().contains(model.hmms().pauseStyle().closing())) {
            graph.add(before, after, Sound.QUIET, CATCH_ALL_PENALTY, label);
        }
        int heard = graph.addNode();
        graph.link(before, heard, EVENT_PENALTY);
        addCatchAll(heard, after, label);
    }

    /**
     * Adds a phone loop for an unknown word. Its phones are unknown too, so its neighbours get silence as their
     * context.
     */
    private void addCatchAll(int before, int after, int label) {
        int ready = graph.addNode();
        int spoken = graph.addNode();
        graph.link(before, ready, 0);
        for (String phone : model.hmms().spokenPhones()) {
            Sound sound = new Sound(phone, model.hmms().pauseStyle().closing(), false);
            graph.add(ready, spoken, sound, CATCH_ALL_PENALTY, label);
        }
        graph.link(spoken, ready, 0);
        graph.link(spoken, after, 0);
    }

    private int label(String phone, int word) {
        return label(new Unit(phone, phone, word, 0));
    }

    private int label(Unit unit) {
        units.add(unit);
        return units.size() - 1;
    }
}
