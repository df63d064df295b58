package org.phonarbor.lexicon;

import java.util.List;

/** A dictionary entry. The first pronunciation is the one that training starts with. */
public record Word(String spelling, List<Pronunciation> pronunciations) {
    public Word {
        pronunciations = List.copyOf(pronunciations);
    }
}
