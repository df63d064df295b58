package org.phonarbor.lexicon;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** A dictionary entry. The first pronunciation is the one that training starts with. */
public record Word(String spelling, List<Pronunciation> pronunciations) {
    public Word {
        pronunciations = List.copyOf(pronunciations);
    }

    /** A noise or unclear speech, under the label that the transcriber gave it. */
    public static Word event(String label) {
        return new Word(label, List.of(Pronunciation.of(Phones.CATCH_ALL)));
    }

    /** Whether it stands for a noise or for unclear speech. */
    public boolean isEvent() {
        return pronunciations.size() == 1 && pronunciations.get(0).phones().equals(List.of(Phones.CATCH_ALL));
    }

    /** Whether it has a pronunciation, which a word that the dictionary lacks does not. */
    public boolean isKnown() {
        return !pronunciations.isEmpty();
    }

    /** An utterance's phones before alignment: each word's first pronunciation, between two silences. */
    public static List<String> firstPronunciations(List<Word> words, boolean shortPauses) {
        List<String> phones = new ArrayList<>(List.of(Phones.SILENCE));
        for (Word word : words) {
            phones.addAll(word.pronunciations().get(0).phones());
            if (shortPauses) {
                phones.add(Phones.SHORT_PAUSE);
            }
        }
        phones.add(Phones.SILENCE);
        return phones;
    }

    public static List<String> spellingsOf(Collection<Word> words) {
        return words.stream().map(Word::spelling).toList();
    }
}
