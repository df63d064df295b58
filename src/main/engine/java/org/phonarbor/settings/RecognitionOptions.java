package org.phonarbor.settings;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.phonarbor.decode.Grammar;
import org.phonarbor.io.Decimals;

/**
 * How speech is recognised. What is empty is left to the program.
 *
 * @param beams the widths to try, until one leaves a path
 * @param maxTokens the most tokens that stay active at a frame
 */
public record RecognitionOptions(
        Optional<Grammar.Kind> grammar,
        OptionalDouble penalty,
        OptionalDouble languageWeight,
        boolean optionalEdges,
        List<Double> beams,
        int maxTokens) {
    /** A beam that leaves no path is widened up to so many times its width. */
    private static final double MAX_WIDENING = 16;

    public static RecognitionOptions of(Settings settings) {
        double beam = settings.get(Keys.TEST_BEAM);
        return new RecognitionOptions(
                settings.isDefault(Keys.GRAMMAR)
                        ? Optional.empty()
                        : Optional.of(
                                Grammar.Kind.valueOf(settings.get(Keys.GRAMMAR).toUpperCase(Locale.ROOT))),
                Decimals.parse(settings.get(Keys.PENALTY)),
                Decimals.parse(settings.get(Keys.LANGUAGE_WEIGHT)),
                settings.get(settings.isDefault(Keys.TEST_EDGES) ? Keys.EDGE_SILENCE : Keys.TEST_EDGES)
                        .equals("optional"),
                AlignmentOptions.widths(beam, MAX_WIDENING * beam),
                settings.get(Keys.MOST_PATHS));
    }
}
