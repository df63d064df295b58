package org.phonarbor.project.settings;

import java.util.List;
import java.util.OptionalDouble;
import org.phonarbor.lexicon.PauseStyle;
import org.phonarbor.message.Messages;
import org.phonarbor.message.NearMatch;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Modes;
import org.phonarbor.settings.Settings;

/** A starting point for a new project's settings. */
public enum Preset {
    /** HTK's recipe and numbers, in any language. */
    STANDARD,
    /** One HMM for each whole word, with no dictionary. docs/training.md describes its settings. */
    WORDS,
    /** The IPA Japanese dictation toolkit. The dither keeps runs of exact zeros from becoming a sound of their own. */
    IPA_JAPANESE,

    /** For placing boundaries, in any language. It is the defaults. */
    ALIGNMENT,

    /** For the fewest word errors on new speakers. docs/recognition.md says how it was chosen. */
    RECOGNITION;

    public static Preset named(String name) {
        return NearMatch.choose(List.of(values()), name, "project.unknownPreset");
    }

    public Settings settings() {
        // The recipes of HTK and of the papers are the baselines. What changes no model and no time is as by default.
        Settings standard = Settings.BASELINE
                .with(Keys.THRESHOLD, Keys.AUTO)
                .with(Keys.MIN_EXAMPLES, Keys.AUTO)
                .with(Keys.FOR_EXCEL, Keys.FOR_EXCEL.defaultValue())
                .with(Keys.METHOD, Keys.METHOD.defaultValue());
        return switch (this) {
            case ALIGNMENT -> Settings.DEFAULTS;
            case STANDARD -> standard;
            case RECOGNITION ->
                standard.with(Keys.FEATURE_SPEC, "mfcc+c0+delta+accel")
                        .with(Keys.DITHER, 1.0)
                        .with(Keys.GUESS, true)
                        .with(Keys.CUT, true)
                        .with(Keys.STABLE_HELD_OUT, true)
                        .with(Keys.ITERATIONS, 4)
                        .with(Keys.PRIOR_FRAMES, 100.0)
                        .with(Keys.MONO_MIXTURES, 1)
                        .with(Keys.CHOOSE, Modes.Choose.THRESHOLD)
                        .with(Keys.LDA, true)
                        .with(Keys.SPEAKER_ROUNDS, 2)
                        .with(Keys.OWN_WORDS, true)
                        .with(Keys.SMOOTHING_SCALE, 5.0)
                        .with(Keys.LANGUAGE_MODEL, Keys.ESTIMATED_LANGUAGE_MODEL)
                        .with(Keys.TEST_ADAPT, "cmllr");
            case IPA_JAPANESE ->
                standard.with(Keys.READING, Modes.Reading.JAPANESE)
                        .with(Keys.PAUSES, PauseStyle.IPA)
                        .with(Keys.CONTEXTS, Keys.JAPANESE)
                        .with(Keys.QUESTIONS, Keys.JAPANESE)
                        .with(Keys.TARGET_STATES, 2000)
                        .with(Keys.TIED_MIXTURES, 16)
                        .with(Keys.PTM_MIXTURES, 64)
                        .with(Keys.DITHER, 1.0);
            case WORDS ->
                standard.with(Keys.UNITS, Modes.Units.WORDS)
                        .with(Keys.SKIPS, true)
                        .with(Keys.EDGE_SILENCE, Modes.EdgeSilence.OPTIONAL)
                        .with(Keys.REMOVE_MEAN, false)
                        .with(Keys.VARIANCE_FLOOR, 0.5)
                        .with(Keys.MIN_EXAMPLES, OptionalDouble.of(1))
                        .with(Keys.MONO_MIXTURES, 1);
        };
    }

    @Override
    public String toString() {
        return Messages.idOf(this);
    }
}
