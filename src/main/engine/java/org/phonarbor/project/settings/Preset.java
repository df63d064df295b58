package org.phonarbor.project.settings;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;

/** A starting point for a new project's settings. */
public enum Preset {
    /** Any language with a dictionary. */
    STANDARD,
    /** One HMM for each whole word, with no dictionary. docs/training.md describes its settings. */
    WORDS,
    /** The IPA Japanese dictation toolkit. The dither keeps runs of exact zeros from becoming a sound of their own. */
    IPA_JAPANESE,

    /** For placing boundaries, in any language. docs/boundaries.md shows what each of its settings gains. */
    ALIGNMENT,

    /** For the fewest word errors on new speakers. docs/recognition.md says how it was chosen. */
    RECOGNITION;

    public static Preset named(String name) {
        return Arrays.stream(values())
                .filter(preset -> preset.toString().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> Problem.of(
                                "project.unknownPreset",
                                name,
                                Arrays.stream(values()).map(Preset::toString).collect(Collectors.joining(", ")))
                        .toException());
    }

    public Settings settings() {
        return switch (this) {
            case STANDARD -> Settings.DEFAULTS;
            case ALIGNMENT ->
                Settings.DEFAULTS
                        .with(Keys.FEATURE_SPEC, "mfcc+energy+delta+denergy+accel")
                        .with(Keys.WINDOW, 15.0)
                        .with(Keys.DELTA_WINDOW, 1)
                        .with(Keys.ACCEL_WINDOW, 1)
                        .with(Keys.NORMALISE_ENERGY, true)
                        .with(Keys.SILENCE_FLOOR, 100.0)
                        .with(Keys.DITHER, 1.0)
                        .with(Keys.FILL_ZEROS, true)
                        .with(Keys.NOISES, true)
                        .with(Keys.START, "energy")
                        .with(Keys.ANNEALING, true)
                        .with(Keys.PRIOR_FRAMES, 100.0)
                        .with(Keys.EDGE_SILENCE, "optional")
                        .with(Keys.ITERATIONS, 3)
                        .with(Keys.CORRECTIONS, true)
                        .with(Keys.KEEP_START, true)
                        .with(Keys.STABLE_HELD_OUT, true)
                        .with(Keys.MONO_MIXTURES, 4)
                        .with(Keys.TIED_MIXTURES, 4)
                        .with(Keys.ALIGN_STAGE, Keys.AUTOMATIC)
                        .with(Keys.BOUNDARIES, "posterior")
                        .with(Keys.ALIGN_LABELS, "typed")
                        .with(Keys.FOR_EXCEL, true)
                        .with(Keys.CHOOSE, "both")
                        .with(Keys.SMOOTHING_SCALE, 5.0)
                        .with(Keys.GUESS, true)
                        .with(Keys.CUT, true);
            case RECOGNITION ->
                Settings.DEFAULTS
                        .with(Keys.FEATURE_SPEC, "mfcc+c0+delta+accel")
                        .with(Keys.DITHER, 1.0)
                        .with(Keys.GUESS, true)
                        .with(Keys.CUT, true)
                        .with(Keys.STABLE_HELD_OUT, true)
                        .with(Keys.ITERATIONS, 4)
                        .with(Keys.PRIOR_FRAMES, 100.0)
                        .with(Keys.MONO_MIXTURES, 1)
                        .with(Keys.CHOOSE, "threshold")
                        .with(Keys.LDA, true)
                        .with(Keys.SPEAKER_ROUNDS, 2)
                        .with(Keys.OWN_WORDS, true)
                        .with(Keys.SMOOTHING_SCALE, 5.0)
                        .with(Keys.LANGUAGE_MODEL, Keys.ESTIMATED_LANGUAGE_MODEL)
                        .with(Keys.TEST_ADAPT, "cmllr");
            case IPA_JAPANESE ->
                Settings.DEFAULTS
                        .with(Keys.READING, Keys.JAPANESE)
                        .with(Keys.PAUSES, "ipa")
                        .with(Keys.CONTEXTS, Keys.JAPANESE)
                        .with(Keys.QUESTIONS, Keys.JAPANESE)
                        .with(Keys.TARGET_STATES, 2000)
                        .with(Keys.TIED_MIXTURES, 16)
                        .with(Keys.PTM_MIXTURES, 64)
                        .with(Keys.DITHER, 1.0);
            case WORDS ->
                Settings.DEFAULTS
                        .with(Keys.UNITS, "words")
                        .with(Keys.SKIPS, true)
                        .with(Keys.EDGE_SILENCE, "optional")
                        .with(Keys.REMOVE_MEAN, false)
                        .with(Keys.VARIANCE_FLOOR, 0.5)
                        .with(Keys.MIN_EXAMPLES, 1)
                        .with(Keys.MONO_MIXTURES, 1);
        };
    }

    @Override
    public String toString() {
        return Messages.idOf(this);
    }
}
