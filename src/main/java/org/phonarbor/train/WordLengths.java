package org.phonarbor.train;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Chooses how many states each whole-word model gets: a state needs a frame, so no more than its examples allow. */
public final class WordLengths {

    private final int wanted;
    private final Map<String, Integer> room = new HashMap<>();

    public WordLengths(int wanted) {
        this.wanted = wanted;
    }

    /** Notes an utterance. Before there is a model, its words can only be taken to share its frames evenly. */
    public void add(List<String> words, int frames) {
        words.forEach(word -> room.merge(word, frames / words.size(), Math::min));
    }

    public int of(String word) {
        return Math.max(1, Math.min(wanted, room.getOrDefault(word, wanted)));
    }
}
