package org.phonarbor.train;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Chooses the number of states of each whole-word model. Every state must emit a frame, so a word gets no more states
 * than its shortest example has frames.
 */
public final class WordLengths {

    private final int wanted;
    private final Map<String, Integer> minFrames = new HashMap<>();

    public WordLengths(int wanted) {
        this.wanted = wanted;
    }

    /** Counts an utterance. There is no alignment yet, so its frames are divided evenly among its words. */
    public void add(List<String> words, int frames) {
        words.forEach(word -> minFrames.merge(word, frames / words.size(), Math::min));
    }

    public int of(String word) {
        return Math.max(1, Math.min(wanted, minFrames.getOrDefault(word, wanted)));
    }
}
