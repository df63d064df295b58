package org.phonarbor.settings;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.phonarbor.decode.Aligner;
import org.phonarbor.decode.Pauses;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Beam;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Japanese;
import org.phonarbor.lexicon.PauseStyle;
import org.phonarbor.lexicon.PhoneLabels;
import org.phonarbor.lexicon.Question;
import org.phonarbor.lexicon.Spelling;
import org.phonarbor.lexicon.SpellingRules;
import org.phonarbor.lexicon.WordReader;
import org.phonarbor.progress.Progress;
import org.phonarbor.recipe.Stage;
import org.phonarbor.train.Annealing;
import org.phonarbor.train.Bands;
import org.phonarbor.train.Pruning;
import org.phonarbor.tying.Criterion;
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

    /** The Baum-Welch iterations of a stage. Annealing has a schedule of its own. */
    public static int iterations(Settings settings, Stage stage) {
        return stage.kind() == Stage.Kind.FLAT && settings.get(Keys.ANNEALING)
                ? Annealing.ITERATIONS
                : settings.get(Keys.ITERATIONS);
    }

    public static boolean hasWholeWords(Settings settings) {
        return !settings.isDefault(Keys.UNITS);
    }

    public static boolean hasOptionalEdges(Settings settings) {
        return !settings.isDefault(Keys.EDGE_SILENCE);
    }

    /** What gives a word a pronunciation when no dictionary does, if anything. */
    public static Optional<Spelling> spelling(Settings settings) {
        if (hasWholeWords(settings)) {
            return Optional.of(Spelling.WHOLE_WORDS);
        }
        return settings.get(Keys.SPELLING) || !settings.isDefault(Keys.RULES)
                ? Optional.of(Spelling.letters(settings.get(Keys.DIGRAPHS)))
                : Optional.empty();
    }

    /** What reads the words that no dictionary has into some phones, if anything. */
    public static Optional<WordReader> reader(Settings settings, Set<String> japanesePhones) {
        return switch (settings.get(Keys.READING)) {
            case Keys.JAPANESE -> Optional.of(new Japanese(japanesePhones));
            case Keys.PHONE_LABELS -> Optional.of(new PhoneLabels());
            default -> Optional.empty();
        };
    }

    /** Whether words get pronunciations with no dictionary. */
    public static boolean needsNoDictionary(Settings settings) {
        return spelling(settings).isPresent() || !settings.isDefault(Keys.READING);
    }

    public static PauseStyle pauses(Settings settings) {
        return PauseStyle.valueOf(settings.get(Keys.PAUSES).toUpperCase(Locale.ROOT));
    }

    /** An aligner that allows the pauses that training does. */
    public static Aligner aligner(Settings settings, AcousticModel model, Progress progress) {
        return hasOptionalEdges(settings)
                ? new Aligner(model, beam(settings).widths(), Pauses.OPTIONAL, progress)
                : new Aligner(model, beam(settings), progress);
    }

    /** Smoothing makes it safe to update an HMM from a single example. */
    public static int minExamples(Settings settings) {
        return settings.isDefault(Keys.PRIOR_FRAMES) ? settings.get(Keys.MIN_EXAMPLES) : 1;
    }

    public static Pruning pruning(Settings settings) {
        return new Pruning(beam(settings), settings.get(Keys.POSTERIOR_CUTOFF));
    }

    public static Criterion criterion(Settings settings) {
        return Criterion.valueOf(settings.get(Keys.CRITERION).toUpperCase(Locale.ROOT));
    }

    public static TreeRules treeRules(Settings settings, List<Question> questions) {
        return new TreeRules(
                questions, criterion(settings), settings.get(Keys.MIN_OCCUPANCY), settings.get(Keys.MERGE_LEAVES));
    }

    /** The threshold as it is set, or the one that gives the target count. */
    public static double threshold(Settings settings, Forest forest) {
        int target = settings.get(Keys.TARGET_STATES);
        return target > 0 ? forest.thresholdFor(target) : settings.get(Keys.THRESHOLD);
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
                .map(plain -> plain.by(rules.map(file ->
                                SpellingRules.parse(TextFile.lines(file, CorpusSettings.encodingOf(settings)), file))
                        .orElse(SpellingRules.NONE)));
    }

    /** Whether the threshold is left to the program. One that the user has given comes first. */
    public static boolean choosesThreshold(Settings settings) {
        return !settings.isDefault(Keys.CHOOSE)
                && settings.isDefault(Keys.TARGET_STATES)
                && settings.isDefault(Keys.THRESHOLD);
    }

    /** Whether the Gaussians per state are left to the program. */
    public static boolean choosesSize(Settings settings) {
        return settings.get(Keys.CHOOSE).equals("both");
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
