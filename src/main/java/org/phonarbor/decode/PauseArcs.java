package org.phonarbor.decode;

import java.util.function.ToIntFunction;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Transitions;
import org.phonarbor.lexicon.Phones;

/** Adds the pauses of a model to a graph. The labeller gives each new arc its label. */
record PauseArcs(AcousticModel model, PhoneGraph graph, ToIntFunction<String> labeller) {
    /** The log weight of an edge without silence. It keeps a faint last sound from being drawn out over the silence. */
    static final double ABRUPT_EDGE = -20;

    /** The silence at either end of an utterance. */
    void edge(int from, int to) {
        if (has(Phones.SILENCE)) {
            silence(from, to);
        } else {
            graph.link(from, to, 0);
        }
    }

    /** What may follow a word: nothing, a short pause or a silence. */
    void afterWord(int from, int to) {
        if (has(Phones.SHORT_PAUSE)) {
            graph.add(
                    from,
                    to,
                    new PhoneGraph.Sound(Phones.SHORT_PAUSE, null, false),
                    0,
                    labeller.applyAsInt(Phones.SHORT_PAUSE));
        }
        if (!has(Phones.SHORT_PAUSE) || !isSkippable(Phones.SHORT_PAUSE)) {
            graph.link(from, to, 0);
        }
        if (has(Phones.SILENCE)) {
            silence(from, to);
        }
    }

    /** Any number of further silences, for a long pause with a click or a breath in it. */
    void prolong(int node) {
        if (has(Phones.SILENCE)) {
            silence(node, node);
        }
    }

    /** What may follow a phone in a phone loop: nothing, or a silence. */
    void afterPhone(int from, int to) {
        graph.link(from, to, 0);
        if (has(Phones.SILENCE)) {
            silence(from, to);
        }
    }

    private void silence(int from, int to) {
        graph.add(from, to, PhoneGraph.Sound.of(Phones.SILENCE), 0, labeller.applyAsInt(Phones.SILENCE));
    }

    private boolean has(String pause) {
        return model.hmms().phones().contains(pause);
    }

    private boolean isSkippable(String pause) {
        Transitions matrix = model.transitionsOf(model.hmms().get(pause));
        return matrix.probability(0, matrix.size() - 1) > 0;
    }
}
