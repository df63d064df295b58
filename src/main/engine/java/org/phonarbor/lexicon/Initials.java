package org.phonarbor.lexicon;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads a word letter by letter, with the names that a dictionary gives the letters. */
public final class Initials {
    private Initials() {}

    /**
     * Empty if the dictionary lacks a letter. CMUdict lists the name of a letter with a full stop, apart from the word
     * "a".
     */
    public static Optional<Pronunciation> of(String letters, Lexicon lexicon) {
        List<Pronunciation> names = new ArrayList<>();
        letters.codePoints()
                .mapToObj(Character::toString)
                .forEach(letter -> lexicon.find(letter + ".")
                        .or(() -> lexicon.find(letter))
                        .filter(entry ->
                                !entry.isEvent() && lexicon.doubtOf(entry).isEmpty())
                        .ifPresent(entry -> names.add(entry.pronunciations().get(0))));
        return names.size() == letters.codePointCount(0, letters.length())
                ? Optional.of(Pronunciation.joined(names))
                : Optional.empty();
    }
}
