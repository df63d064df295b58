package org.phonarbor.format.praat;

import java.util.Optional;
import java.util.stream.Stream;

/** The names of the tiers of an alignment: {@code words}, or {@code Anna - words} where there are several speakers. */
public final class TierNames {
    public static final String WORDS = "words";
    public static final String PHONES = "phones";
    public static final String STATES = "states";

    public static final String UTTERANCES = "utterances";

    private static final String SEPARATOR = " - ";

    private TierNames() {}

    public static String of(String speaker, String level) {
        return speaker.isEmpty() ? level : speaker + SEPARATOR + level;
    }

    /** A speaker's own tier of a level or, failing that, the common one. The name may be singular, in any case. */
    public static Optional<TextGrid.Tier> find(TextGrid grid, String speaker, String level) {
        return Stream.of(of(speaker, level), level)
                .flatMap(name ->
                        grid.tiers().stream().filter(tier -> !tier.points()).filter(tier -> isNamed(tier, name)))
                .findFirst();
    }

    private static boolean isNamed(TextGrid.Tier tier, String name) {
        String own = Trigraphs.decode(tier.name()).strip();
        return name.equalsIgnoreCase(own) || name.equalsIgnoreCase(own + "s");
    }
}
