package org.phonarbor.lexicon;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** The two traditions of modelling pauses. */
public enum PauseStyle {
    /** HTK's: {@code sil} at both ends and for long pauses, and a skippable {@code sp} that contexts look through. */
    SIL(Phones.SILENCE, Phones.SILENCE),
    /** The IPA toolkit's: {@code silB} first, {@code silE} last, and between words an {@code sp} like any other HMM. */
    IPA(Phones.OPENING_SILENCE, Phones.CLOSING_SILENCE);

    private final String opening;
    private final String closing;

    PauseStyle(String opening, String closing) {
        this.opening = opening;
        this.closing = closing;
    }

    /** The style of a model with these phones. */
    public static PauseStyle of(Collection<String> phones) {
        return phones.contains(Phones.OPENING_SILENCE) ? IPA : SIL;
    }

    public String opening() {
        return opening;
    }

    public String closing() {
        return closing;
    }

    /**
     * An utterance's phones before alignment, by first pronunciations. Short pauses are added only in the style in
     * which they can be skipped.
     */
    public List<String> firstPronunciations(List<Word> words, boolean shortPauses) {
        List<String> phones = new ArrayList<>(Word.firstPronunciations(words, shortPauses && this == SIL));
        phones.set(0, opening);
        phones.set(phones.size() - 1, closing);
        return phones;
    }
}
