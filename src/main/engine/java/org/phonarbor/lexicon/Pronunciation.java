package org.phonarbor.lexicon;

import java.util.List;

/** One way to say a word. */
public record Pronunciation(List<String> phones) {
    public Pronunciation {
        phones = List.copyOf(phones);
    }

    public static Pronunciation of(String... phones) {
        return new Pronunciation(List.of(phones));
    }

    @Override
    public String toString() {
        return Phones.written(String.join(" ", phones));
    }
}
