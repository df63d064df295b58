package org.phonarbor.settings;

import java.util.List;
import org.phonarbor.correlation.CorrelationOptions;
import org.phonarbor.feature.Analysis;

/** The settings of the frame correlation, as the algorithms take them. */
public final class CorrelationSettings {

    public static final String GENERAL = "general";
    public static final String SPEAKER = "speaker";

    static final List<String> SOURCES = List.of(Keys.NONE, GENERAL, SPEAKER);

    private CorrelationSettings() {}

    public static CorrelationOptions optionsOf(Settings settings) {
        Analysis analysis = AnalysisSettings.analysisOf(settings);

        return new CorrelationOptions(
                settings.get(Keys.FUZZY_CODES),
                settings.get(Keys.FUZZINESS),
                settings.is(Keys.PAIR_TABLES, Modes.Tables.POOLED),
                settings.get(Keys.PAIR_PRIOR),
                settings.get(Keys.BIGRAM_FLOOR),
                settings.is(Keys.CORRELATED, Modes.Correlated.ALL) ? analysis.dimension() : analysis.laifInputs());
    }
}
