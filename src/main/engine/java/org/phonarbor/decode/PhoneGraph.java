package org.phonarbor.decode;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.phonarbor.lexicon.Phones;

/** The allowed phone sequences as a graph, before context expansion. Node 0 is the start, and node 1 the end. */
final class PhoneGraph {
    static final int START = 0;
    static final int END = 1;
    static final int NO_LABEL = -1;

    private final List<List<Arc>> arcs = new ArrayList<>();

    /**
     * The phone on an arc, and its part in triphone contexts.
     *
     * @param phone the phone whose HMM emits the frames; null for none
     * @param context the context that it gives its neighbours; null if it is transparent, so that they are each other's
     * @param takesContext whether its own HMM depends on its neighbours
     */
    record Sound(@Nullable String phone, @Nullable String context, boolean takesContext) {
        static final Sound NONE = new Sound(null, null, false);

        /** One frame of silence or more, which contexts look through. */
        static final Sound QUIET = new Sound(Phones.CATCH_ALL, null, false);

        /** The edge of a word, where contexts do not cross words. */
        static final Sound WORD_EDGE = new Sound(null, "", false);

        /** A vowel that is not spoken, and is still its neighbours' context. */
        static Sound dropped(String phone) {
            return new Sound(null, phone, false);
        }

        static Sound of(String phone) {
            return new Sound(phone, phone, !Phones.isPause(phone));
        }
    }

    /** An arc with its log weight. The search records the label of every arc that the best path takes. */
    record Arc(int to, Sound sound, double weight, int label) {}

    PhoneGraph() {
        addNode();
        addNode();
    }

    int addNode() {
        arcs.add(new ArrayList<>(2));
        return arcs.size() - 1;
    }

    void add(int from, int to, Sound sound, double weight, int label) {
        arcs.get(from).add(new Arc(to, sound, weight, label));
    }

    /** Adds an epsilon arc, which emits nothing. */
    void link(int from, int to, double weight) {
        add(from, to, Sound.NONE, weight, NO_LABEL);
    }

    List<Arc> arcsFrom(int node) {
        return arcs.get(node);
    }

    int size() {
        return arcs.size();
    }
}
