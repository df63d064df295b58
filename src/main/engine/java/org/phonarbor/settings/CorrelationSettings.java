package org.phonarbor.settings;

import java.util.List;
import org.phonarbor.correlation.CorrelationOptions;
import org.phonarbor.hmm.AcousticModel;

/** The settings of the frame correlation, as the algorithms take them. */
public final class CorrelationSettings {
    public static final String NONE = "none";
    public static final String GENERAL = "general";
    public static final String SPEAKER = "speaker";

    static final List<String> SOURCES = List.of(NONE, GENERAL, SPEAKER);

    private CorrelationSettings() {}

    public static CorrelationOptions optionsOf(Settings settings, AcousticModel model) {

        return new CorrelationOptions(
                settings.get(Keys.FUZZY_CODES),
                settings.get(Keys.FUZZINESS),
                settings.get(Keys.PAIR_TABLES).equals("pooled"),
                settings.get(Keys.PAIR_PRIOR),
                settings.get(Keys.BIGRAM_FLOOR),
                settings.get(Keys.CORRELATED).equals("all")
                        ? model.dimension()
                        : AnalysisSettings.analysisOf(settings).laifInputs());
    }
}
