package org.phonarbor.settings;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.phonarbor.decode.Aligner;
import org.phonarbor.decode.Pauses;
import org.phonarbor.feature.FrameCues;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Beam;
import org.phonarbor.lexicon.Japanese;
import org.phonarbor.lexicon.PhoneLabels;
import org.phonarbor.lexicon.Question;
import org.phonarbor.lexicon.Spelling;
import org.phonarbor.lexicon.SpellingRules;
import org.phonarbor.lexicon.WordReader;
import org.phonarbor.progress.Progress;
import org.phonarbor.train.Bands;
import org.phonarbor.train.Pruning;
import org.phonarbor.tying.Forest;
import org.phonarbor.tying.MixtureCurves;
import org.phonarbor.tying.TreeRules;

/** The settings that training and tying use, in the engine's terms. */
public final class TrainingOptions {
    private TrainingOptions() {}

    public static Beam beam(Settings settings) {
        double width = settings.get(Keys.BEAM);
        return width == 0
                ? Beam.UNPRUNED
                : new Beam(width, settings.get(Keys.BEAM_STEP), settings.get(Keys.BEAM_LIMIT));
    }

    /** The start by energy needs each frame's level, which some features lack. */
    public static boolean startsByEnergy(Settings settings) {
        return !settings.is(Keys.START, Modes.Start.FLAT) && FrameCues.hasLevel(AnalysisSettings.analysisOf(settings));
    }

    public static boolean hasWholeWords(Settings settings) {
        return settings.is(Keys.UNITS, Modes.Units.WORDS);
    }

    public static boolean hasOptionalEdges(Settings settings) {
        return settings.is(Keys.EDGE_SILENCE, Modes.EdgeSilence.OPTIONAL);
    }

    /** What gives a word a pronunciation when no dictionary does, if anything. */
    public static Optional<Spelling> spelling(Settings settings) {
        if (hasWholeWords(settings)) {
            return Optional.of(Spelling.WHOLE_WORDS);
        }
        return settings.get(Keys.SPELLING) || settings.has(Keys.RULES)
                ? Optional.of(Spelling.letters(settings.get(Keys.DIGRAPHS)))
                : Optional.empty();
    }

    /** What reads the words that no dictionary has into some phones, if anything. */
    public static Optional<WordReader> reader(Settings settings, Set<String> japanesePhones) {
        return switch (settings.get(Keys.READING)) {
            case JAPANESE -> Optional.of(new Japanese(japanesePhones));
            case PHONES -> Optional.of(new PhoneLabels());
            case NONE -> Optional.empty();
        };
    }

    /** Whether words get pronunciations with no dictionary. */
    public static boolean needsNoDictionary(Settings settings) {
        return spelling(settings).isPresent() || !settings.is(Keys.READING, Modes.Reading.NONE);
    }

    /** An aligner that allows the pauses that training does. */
    public static Aligner aligner(Settings settings, AcousticModel model, Progress progress) {
        return hasOptionalEdges(settings)
                ? new Aligner(model, beam(settings).widths(), Pauses.OPTIONAL, progress)
                : new Aligner(model, beam(settings), progress);
    }

    /** Unless the user says otherwise, smoothing makes it safe to update an HMM from a single example. */
    public static int minExamples(Settings settings) {
        boolean anyWillDo = settings.is(Keys.MIN_EXAMPLES, Keys.AUTO) && settings.get(Keys.PRIOR_FRAMES) > 0;
        return anyWillDo ? 1 : minExamplesUnsmoothed(settings);
    }

    public static int minExamplesUnsmoothed(Settings settings) {
        return (int) Math.ceil(givenOrBaseline(settings, Keys.MIN_EXAMPLES));
    }

    public static Pruning pruning(Settings settings) {
        return new Pruning(beam(settings), settings.get(Keys.POSTERIOR_CUTOFF));
    }

    public static TreeRules treeRules(Settings settings, List<Question> questions) {
        double leastOccupancy = settings.get(Keys.MIN_OCCUPANCY);
        return new TreeRules(questions, settings.get(Keys.CRITERION), leastOccupancy, settings.get(Keys.MERGE_LEAVES));
    }

    /** The threshold as it is set, or the one that gives the target count. */
    public static double threshold(Settings settings, Forest forest) {
        int target = settings.get(Keys.TARGET_STATES);
        return target > 0 ? forest.thresholdFor(target) : threshold(settings);
    }

    /** The threshold as it is set, or HTK's usual one where nothing chooses another. */
    public static double threshold(Settings settings) {
        return givenOrBaseline(settings, Keys.THRESHOLD);
    }

    /** A threshold as it is typed. */
    public static double parseThreshold(String text) {
        return threshold(Settings.BASELINE.withText(Keys.THRESHOLD, text));
    }

    private static double givenOrBaseline(Settings settings, Setting<OptionalDouble> setting) {
        return settings.get(setting).orElse(setting.baseline().getAsDouble());
    }

    /** A band in frames replaces the one by depth, and with no beam there is none by depth. */
    public static Bands bands(Settings settings) {
        return settings.get(Keys.BAND) > 0 || settings.get(Keys.BEAM) == 0
                ? new Bands(settings.get(Keys.BAND))
                : Bands.ofDepth(settings.get(Keys.BAND_DEPTH));
    }

    /** The spelling, with the letter-to-sound rules of a file. */
    public static Optional<Spelling> spelling(Settings settings, Optional<Path> rules) {
        return spelling(settings)
                .map(plain -> plain.by(rules.map(file -> SpellingRules.of(CorpusSettings.rulesIn(file, settings)))
                        .orElse(SpellingRules.NONE)));
    }

    /** Whether the threshold is left to the program. One that the user has given comes first. */
    public static boolean choosesThreshold(Settings settings) {
        return !settings.is(Keys.CHOOSE, Modes.Choose.NONE)
                && settings.get(Keys.TARGET_STATES) == 0
                && settings.is(Keys.THRESHOLD, Keys.AUTO);
    }

    /** Whether the Gaussians per state are left to the program. */
    public static boolean choosesSize(Settings settings) {
        return settings.is(Keys.CHOOSE, Modes.Choose.BOTH);
    }

    /**
     * What the held-out speech says of the size that will be trained or, if that is left open, of every size up to it.
     */
    public static MixtureCurves.Advice advice(Settings settings, MixtureCurves curves) {
        return choosesSize(settings)
                ? curves.adviceUpTo(settings.get(Keys.TIED_MIXTURES))
                : curves.adviceFor(settings.get(Keys.TIED_MIXTURES));
    }
}
