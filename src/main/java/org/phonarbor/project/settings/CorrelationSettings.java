package org.phonarbor.project.settings;

import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.correlation.CorrelationOptions;
import org.phonarbor.io.Decimals;
import java.util.List;
/** The settings of the frame correlation, as the algorithms take them. */
public final class CorrelationSettings {
    public static final String NONE = "none";
    public static final String GENERAL = "general";
    public static final String SPEAKER = "speaker";

    static final List<String> SOURCES = List.of(NONE, GENERAL, SPEAKER);

    private CorrelationSettings() {}

    /** What is left to the program is the best on held-out speakers for the kind of model; docs/correlation.md has the figures. */
    public static CorrelationOptions optionsOf(Settings settings, AcousticModel model) {
        boolean bigram = model.hasUniversalCodebooks();
        return new CorrelationOptions(
                settings.get(Keys.FUZZY_CODES),
                settings.get(Keys.FUZZINESS),
                settings.get(Keys.PAIR_TABLES).equals("pooled"),
                Decimals.parse(settings.get(Keys.PAIR_PRIOR)).orElse(bigram ? 10 : 30));
    }
}
