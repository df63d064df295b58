package org.phonarbor.settings;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The one declaration of what depends on which settings. Fingerprints, the sharing of inputs between variants and the
 * keys of remembered results all follow from it.
 */
public enum Dependency {
    /** The checked corpus, the lexicon and the questions. */
    INPUTS(setting -> setting.scope() == Setting.Scope.INPUT
            || setting.scope() == Setting.Scope.FEATURES
            || Set.of(Keys.UNITS, Keys.EDGE_SILENCE, Keys.PAUSES).contains(setting)),
    FEATURES(setting -> setting.scope() == Setting.Scope.FEATURES),
    TRAINING(setting -> setting.scope() == Setting.Scope.TRAINING),
    TYING(setting -> setting.scope() == Setting.Scope.TYING),
    /** A model adapted to a speaker. */
    ADAPTATION(setting -> setting.section().equals(Keys.METHOD.section()) && setting != Keys.ADAPT_CORPUS),
    /** An alignment without adaptation. As for recognition, a new setting counts by itself. */
    ALIGNMENT(setting -> decidesUse(setting)
            && !setting.section().equals(Keys.TEST_BEAM.section())
            && setting != Keys.ALIGN_STAGE
            && setting != Keys.FOR_EXCEL),
    /** The errors of a stage that is not adapted. Its references are aligned, so some of that counts too. */
    RECOGNITION(setting -> decidesUse(setting)
            && (!setting.section().equals(Keys.ALIGN_BEAM.section())
                    || Set.of(Keys.ALIGN_PAUSES, Keys.ALIGN_BEAM, Keys.ALIGN_BEAM_LIMIT)
                            .contains(setting)));

    @SuppressWarnings("ImmutableEnumChecker") // The list cannot be changed.
    private final List<Setting<?>> settings;

    Dependency(Predicate<Setting<?>> decides) {
        settings = Keys.all().stream().filter(decides).toList();
    }

    /** A folder of speech counts by the utterances that it gives, and not by its name. */
    private static boolean decidesUse(Setting<?> setting) {
        return (setting.scope() == Setting.Scope.USE
                        || setting == Keys.ENCODING
                        || CorpusSettings.ofWriting().contains(setting))
                && setting.form() != Setting.Form.FOLDER
                && !Set.of(Keys.METHOD.section(), Keys.AMOUNTS.section()).contains(setting.section());
    }

    public List<Setting<?>> settings() {
        return settings;
    }

    /** The values that decide the result. Equal lists mean equal results. */
    public List<String> valuesIn(Settings all) {
        return settings.stream().map(all::text).toList();
    }

    /**
     * Whether a setting only says whose speech one trial of adaptation takes, and so bears on no stage and no other
     * result.
     */
    public static boolean isOfOneTrial(Setting<?> setting) {
        return Set.of(Keys.ADAPT_CORPUS, Keys.SPEAKER, Keys.AMOUNT, Keys.SUPERVISED, Keys.METHOD)
                        .contains(setting)
                || setting.section().equals(Keys.AMOUNTS.section());
    }

    /** Whether a setting has a part in the models of some settings, or in their alignments and errors. */
    public static boolean matters(Setting<?> setting, Settings settings) {
        return !isOfOneTrial(setting)
                && (!ADAPTATION.settings.contains(setting)
                        || !settings.is(Keys.TEST_ADAPT, Keys.NONE)
                        || !settings.is(Keys.ALIGN_ADAPT, Keys.NONE));
    }
}
