package org.phonarbor.decode;

import java.util.function.ToIntFunction;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Transitions;
import org.phonarbor.lexicon.PauseStyle;
import org.phonarbor.lexicon.Phones;

/** Adds the pauses of a model to a graph. The labeller gives each new arc its label. */
record PauseArcs(AcousticModel model, PhoneGraph graph, ToIntFunction<String> labeller) {
    /**
     * The penalty for starting or ending without silence. It keeps a faint last phone from being stretched over the
     * silence.
     */
    static final double ABRUPT_EDGE = -20;

    void opening(int from, int to) {
        edge(from, to, model.hmms().pauseStyle().opening());
    }

    void closing(int from, int to) {
        edge(from, to, model.hmms().pauseStyle().closing());
    }

    /** Adds the alternatives after a word: no pause, a short pause or a silence. */
    void afterWord(int from, int to) {
        boolean transparent = model.hmms().pauseStyle() == PauseStyle.SIL && has(Phones.SHORT_PAUSE);
        if (transparent) {
            PhoneGraph.Sound sound = new PhoneGraph.Sound(Phones.SHORT_PAUSE, null, false);
            graph.add(from, to, sound, 0, labeller.applyAsInt(Phones.SHORT_PAUSE));
        }
        if (!transparent || !isSkippable(Phones.SHORT_PAUSE)) {
            graph.link(from, to, 0);
        }
        longPause(from, to);
    }

    /** Adds a loop of silences, for a long pause with a click or a breath in it. */
    void prolong(int node) {
        longPause(node, node);
    }

    /** Adds the alternatives after a phone in a phone loop: no pause, or a silence. */
    void afterPhone(int from, int to) {
        graph.link(from, to, 0);
        longPause(from, to);
    }

    private void edge(int from, int to, String silence) {
        if (has(silence)) {
            add(from, to, silence);
        } else {
            graph.link(from, to, 0);
        }
    }

    private void longPause(int from, int to) {
        String pause = model.hmms().pauseStyle() == PauseStyle.IPA ? Phones.SHORT_PAUSE : Phones.SILENCE;
        if (has(pause) && (from != to || !isSkippable(pause))) {
            add(from, to, pause);
        }
    }

    private void add(int from, int to, String pause) {
        graph.add(from, to, PhoneGraph.Sound.of(pause), 0, labeller.applyAsInt(pause));
    }

    private boolean has(String pause) {
        return model.hmms().phones().contains(pause);
    }

    private boolean isSkippable(String pause) {
        Transitions matrix = model.transitionsOf(model.hmms().get(pause));
        return matrix.probability(0, matrix.size() - 1) > 0;
    }
}
