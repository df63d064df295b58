package org.phonarbor.corpus;

import java.util.Locale;
import java.util.Optional;

/** A speaker's sex, as far as the corpus tells it. */
public enum Sex {
    FEMALE,
    MALE,
    UNKNOWN;

    /** Empty if the text is none of the usual spellings. */
    public static Optional<Sex> parse(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "f", "female", "w", "woman", "female_feminine", "女", "女性" -> Optional.of(FEMALE);
            case "m", "male", "man", "male_masculine", "男", "男性" -> Optional.of(MALE);
            case "", "unknown", "u", "other", "x", "-", "?", "na", "n/a" -> Optional.of(UNKNOWN);
            default -> Optional.empty();
        };
    }
}
