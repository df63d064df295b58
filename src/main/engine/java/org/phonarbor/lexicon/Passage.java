package org.phonarbor.lexicon;

import java.util.List;

/**
 * A stretch of a transcript with the ways in which it can be read. Most have only one. The first holds until the sound
 * has been heard.
 *
 * @param pattern what it has in common with other passages, such as {@code [*]}; empty if it has only one way
 */
public record Passage(String pattern, String typed, List<Way> ways) {
    /** What a passage may stand for. */
    public enum Meaning {
        WORDS,
        LETTERS,
        NOISE,
        NOTHING
    }

    /** One way to read a passage. */
    public record Way(Meaning meaning, List<Token> tokens) {
        public static final Way NOTHING = new Way(Meaning.NOTHING, List.of());
    }

    public static Passage plain(List<Token> tokens) {
        return new Passage("", "", List.of(new Way(Meaning.WORDS, tokens)));
    }

    public boolean isOpen() {
        return ways.size() > 1;
    }

    public List<Token> usual() {
        return ways.get(0).tokens();
    }
}
