package org.phonarbor.settings;

import static org.phonarbor.settings.Setting.Scope.FEATURES;
import static org.phonarbor.settings.Setting.Scope.INPUT;
import static org.phonarbor.settings.Setting.Scope.PLAN;
import static org.phonarbor.settings.Setting.Scope.TRAINING;
import static org.phonarbor.settings.Setting.Scope.TYING;
import static org.phonarbor.settings.Setting.Scope.USE;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.corpus.read.transcript.NameList;
import org.phonarbor.decode.Pauses;
import org.phonarbor.feature.FeatureSpec;
import org.phonarbor.feature.LaifWindows;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Marks;
import org.phonarbor.lexicon.PauseStyle;
import org.phonarbor.lexicon.PhoneMap;
import org.phonarbor.lexicon.Spelling;
import org.phonarbor.message.NearMatch;
import org.phonarbor.message.Problem;
import org.phonarbor.tying.Criterion;

/**
 * The settings. Each is declared with its baseline, which never changes: fingerprints leave out what is at its
 * baseline, so neither a new setting nor a new default makes a stored stage stale. The defaults are the best that we
 * know for placing boundaries, and docs/boundaries.md shows what they gain.
 */
public final class Keys {
    public static final String CLUSTERED_QUESTIONS = "clustered";

    public static final String AUTOMATIC = "auto";
    public static final String NONE = "none";
    public static final String ESTIMATED_LANGUAGE_MODEL = "estimated";

    public static final String JAPANESE = "japanese";

    /** The value of a number that is left to the program. */
    public static final OptionalDouble AUTO = OptionalDouble.empty();

    private static final Declarations DECLARE = new Declarations();

    public static final Setting<String> CORPUS = DECLARE.path("corpus.folder", Setting.Form.FOLDER, List.of(), INPUT);
    public static final Setting<String> SCRIPT = DECLARE.path("corpus.script", Setting.Form.FILE, List.of(), INPUT);
    public static final Setting<String> LABELS = DECLARE.path("corpus.labels", Setting.Form.FILE, List.of(), INPUT);
    public static final Setting<Modes.Sexes> SEX = DECLARE.choice("corpus.sex", Modes.Sexes.BOTH, INPUT);

    public static final Setting<String> TRANSCRIPTS =
            DECLARE.text("corpus.transcripts", AUTOMATIC, CorpusSettings::transcripts, INPUT);

    public static final Setting<String> SPEAKERS = CorpusSettings.declareSpeakers(DECLARE, "corpus.speakers");

    public static final Setting<String> TIERS =
            DECLARE.text("corpus.tiers", AUTOMATIC, text -> NameList.parse(text).toString(), INPUT);

    public static final Setting<String> SPEAKER_CHANNELS =
            DECLARE.text("corpus.speakerChannels", AUTOMATIC, CorpusSettings::speakerChannels, INPUT);

    public static final Setting<Boolean> CUT =
            DECLARE.flag("corpus.cut", false, INPUT).byDefault(true);

    public static final Setting<Boolean> MOVE_CUES =
            DECLARE.flag("corpus.moveCues", false, INPUT).byDefault(true);

    public static final Setting<Double> MAX_SECONDS = DECLARE.number("corpus.maxSeconds", 120, 1, 3600, INPUT);
    public static final Setting<Integer> CHANNEL = DECLARE.whole("corpus.channel", 0, 0, 64, INPUT);
    public static final Setting<String> ENCODING = CorpusSettings.declareEncoding(DECLARE, "corpus.encoding");
    public static final Setting<Modes.BareSamples> HEADERLESS =
            DECLARE.choice("corpus.headerless", Modes.BareSamples.NO, FEATURES);
    public static final Setting<Integer> HEADERLESS_RATE =
            DECLARE.whole("corpus.headerlessRate", 16_000, 4000, 200_000, FEATURES);

    public static final Setting<String> EVENTS = DECLARE.text("marks.events", Marks.EVENTS, Marks::normalised, INPUT)
            .byDefault(Marks.EVENTS + Marks.MORE_EVENTS);

    public static final Setting<String> GUESSES =
            DECLARE.text("marks.guesses", Marks.GUESSES, Marks::normalised, INPUT);

    public static final Setting<String> IGNORED = DECLARE.text("marks.ignored", Marks.IGNORED, Marks::normalised, INPUT)
            .byDefault(Marks.IGNORED + Marks.MORE_IGNORED);

    public static final Setting<Boolean> NAMES = DECLARE.flag("marks.names", true, INPUT);

    public static final Setting<String> DICTIONARY =
            DECLARE.path("dictionary.file", Setting.Form.FILE, List.of(), INPUT);
    public static final Setting<Boolean> KEEP_STRESS = DECLARE.flag("dictionary.keepStress", false, INPUT);

    public static final Setting<Boolean> SHARE_VARIANTS =
            DECLARE.flag("dictionary.shareVariants", false, INPUT).byDefault(true);
    public static final Setting<Modes.Reading> READING =
            DECLARE.choice("dictionary.reading", Modes.Reading.NONE, INPUT);
    public static final Setting<Boolean> SPELLING = DECLARE.flag("dictionary.spelling", false, INPUT);
    public static final Setting<String> DIGRAPHS = DECLARE.text("dictionary.digraphs", "", Spelling::normalised, INPUT);

    public static final Setting<String> LETTERS =
            DECLARE.text("dictionary.letters", "", CorpusSettings::letters, INPUT);

    public static final Setting<Boolean> KEEP_CASE = DECLARE.flag("dictionary.keepCase", false, INPUT);

    public static final Setting<String> RULES = DECLARE.path("dictionary.rules", Setting.Form.FILE, List.of(), INPUT);

    public static final Setting<String> OPTIONAL_RULES =
            DECLARE.path("dictionary.optionalRules", Setting.Form.FILE, List.of(), INPUT);
    public static final Setting<Boolean> GUESS =
            DECLARE.flag("dictionary.guess", false, INPUT).byDefault(true);

    public static final Setting<Modes.Units> UNITS = DECLARE.choice("model.units", Modes.Units.PHONES, TRAINING);
    public static final Setting<Integer> WORD_STATES = DECLARE.whole("model.wordStates", 25, 1, 200, TRAINING);

    public static final Setting<Boolean> SKIPS = DECLARE.flag("model.skips", false, TRAINING);

    public static final Setting<PauseStyle> PAUSES = DECLARE.choice("model.pauses", PauseStyle.SIL, TRAINING);
    public static final Setting<Boolean> NOISES =
            DECLARE.flag("model.noises", false, TRAINING).byDefault(true);
    public static final Setting<String> CONTEXTS =
            DECLARE.path("model.contexts", Setting.Form.FILE, List.of(NONE, JAPANESE, "japanese-devoicing"), INPUT);
    public static final Setting<String> IMPORTED = DECLARE.text("model.imported", "", Keys::fingerprint, INPUT);

    public static final Setting<Integer> ITERATIONS =
            DECLARE.whole("training.iterations", 10, 1, 1000, TRAINING).byDefault(3);
    public static final Setting<Double> BEAM = DECLARE.number("training.beam", 400, 0, 100_000, TRAINING);
    public static final Setting<Double> BEAM_STEP = DECLARE.number("training.beamStep", 300, 10, 100_000, TRAINING);
    public static final Setting<Double> BEAM_LIMIT = DECLARE.number("training.beamLimit", 1000, 0, 100_000, TRAINING);
    public static final Setting<Double> BAND_DEPTH = DECLARE.number("training.bandDepth", 250, 0, 700, TRAINING);
    public static final Setting<Integer> BAND = DECLARE.whole("training.band", 0, 0, 1000, TRAINING);
    public static final Setting<Double> POSTERIOR_CUTOFF =
            DECLARE.number("training.posteriorCutoff", 12, 8, 700, TRAINING);
    public static final Setting<Double> VARIANCE_FLOOR =
            DECLARE.number("training.varianceFloor", 0.01, 0.0001, 1, TRAINING);
    public static final Setting<OptionalDouble> MIN_EXAMPLES = DECLARE.numberOrAuto(
                    "training.minExamples", OptionalDouble.of(3), 1, 1000, TRAINING)
            .byDefault(AUTO);

    public static final Setting<Modes.EdgeSilence> EDGE_SILENCE = DECLARE.choice(
                    "training.edgeSilence", Modes.EdgeSilence.REQUIRED, TRAINING)
            .byDefault(Modes.EdgeSilence.OPTIONAL);
    public static final Setting<Modes.Start> START =
            DECLARE.choice("training.start", Modes.Start.FLAT, TRAINING).byDefault(Modes.Start.MAPPED);
    public static final Setting<String> PHONE_MAP =
            DECLARE.text("training.phoneMap", "", PhoneMap::normalised, TRAINING);
    public static final Setting<Boolean> ANNEALING =
            DECLARE.flag("training.annealing", false, TRAINING).byDefault(true);
    public static final Setting<Double> PRIOR_FRAMES =
            DECLARE.number("training.smoothing", 0, 0, 100_000, TRAINING).byDefault(100.0);
    public static final Setting<String> REFERENCE =
            DECLARE.path("training.reference", Setting.Form.FOLDER, List.of(), INPUT);
    public static final Setting<Boolean> CORRECTIONS =
            DECLARE.flag("training.corrections", false, INPUT).byDefault(true);
    public static final Setting<Boolean> KEEP_START =
            DECLARE.flag("training.keepStart", false, TRAINING).byDefault(true);

    public static final Setting<Double> HELD_OUT = DECLARE.number("heldOut.fraction", 0.1, 0, 0.5, INPUT);
    public static final Setting<Boolean> STABLE_HELD_OUT =
            DECLARE.flag("heldOut.stable", false, INPUT).byDefault(true);
    public static final Setting<String> HELD_OUT_SPEAKERS = DECLARE.text("heldOut.speakers", "", text -> text, INPUT);

    public static final Setting<Integer> MONO_MIXTURES =
            DECLARE.whole("mono.mixtures", 16, 1, 256, PLAN).byDefault(4);

    public static final Setting<String> QUESTIONS = DECLARE.path(
            "tying.questions", Setting.Form.FILE, List.of(AUTOMATIC, CLUSTERED_QUESTIONS, JAPANESE), INPUT);
    public static final Setting<Criterion> CRITERION = DECLARE.choice("tying.criterion", Criterion.GAIN, TYING);
    public static final Setting<OptionalDouble> THRESHOLD = DECLARE.numberOrAuto(
                    "tying.threshold", OptionalDouble.of(350), 0, 1e9, TYING)
            .byDefault(AUTO);
    public static final Setting<Integer> TARGET_STATES = DECLARE.whole("tying.states", 0, 0, 1_000_000, TYING);

    public static final Setting<Modes.Choose> CHOOSE =
            DECLARE.choice("tying.choose", Modes.Choose.NONE, TYING).byDefault(Modes.Choose.BOTH);

    public static final Setting<Double> MIN_OCCUPANCY = DECLARE.number("tying.minOccupancy", 100, 0, 1e9, TYING);
    public static final Setting<Boolean> MERGE_LEAVES = DECLARE.flag("tying.mergeLeaves", true, TYING);

    public static final Setting<Integer> TIED_MIXTURES =
            DECLARE.whole("tied.mixtures", 8, 1, 256, PLAN).byDefault(4);

    public static final Setting<Boolean> LDA = DECLARE.flag("tied.lda", false, PLAN);

    public static final Setting<Integer> SPEAKER_ROUNDS = DECLARE.whole("tied.speakerRounds", 0, 0, 9, PLAN);

    public static final Setting<Integer> PTM_MIXTURES = DECLARE.whole("ptm.mixtures", 0, 0, 256, PLAN);

    public static final Setting<Integer> HMNET_STATES = DECLARE.whole("hmnet.states", 0, 0, 100_000, PLAN);

    public static final Setting<Integer> HMNET_MIXTURES = DECLARE.whole("hmnet.mixtures", 5, 1, 256, PLAN);

    public static final Setting<Boolean> DISCRETE = DECLARE.flag("codebook.discrete", false, PLAN);
    public static final Setting<Boolean> SEMI_CONTINUOUS = DECLARE.flag("codebook.semiContinuous", false, PLAN);
    public static final Setting<Integer> CODES = DECLARE.whole("codebook.size", 256, 2, 4096, PLAN);
    public static final Setting<Integer> ENERGY_CODES = DECLARE.whole("codebook.energySize", 64, 2, 4096, PLAN);

    public static final Setting<String> FEATURE_SPEC = DECLARE.text(
                    "analysis.features",
                    FeatureSpec.DEFAULT.toString(),
                    text -> FeatureSpec.parse(text).toString(),
                    FEATURES)
            .byDefault("mfcc+energy+delta+denergy+accel");
    public static final Setting<Integer> SAMPLE_RATE =
            DECLARE.whole("analysis.sampleRate", 16_000, 4000, 200_000, FEATURES);
    public static final Setting<Double> WINDOW =
            DECLARE.number("analysis.window", 25, 2, 100, FEATURES).byDefault(15.0);
    public static final Setting<Double> SHIFT = DECLARE.number("analysis.shift", 10, 1, 100, FEATURES);
    public static final Setting<Double> PRE_EMPHASIS = DECLARE.number("analysis.preEmphasis", 0.97, 0, 1, FEATURES);
    public static final Setting<Boolean> HAMMING = DECLARE.flag("analysis.hamming", true, FEATURES);
    public static final Setting<Boolean> REMOVE_OFFSET = DECLARE.flag("analysis.removeOffset", true, FEATURES);
    public static final Setting<Double> DITHER =
            DECLARE.number("analysis.dither", 0, 0, 100, FEATURES).byDefault(1.0);
    public static final Setting<Boolean> FILL_ZEROS =
            DECLARE.flag("analysis.fillZeros", false, FEATURES).byDefault(true);
    public static final Setting<Boolean> REMOVE_ECHO =
            DECLARE.flag("analysis.removeEcho", false, FEATURES).byDefault(true);
    public static final Setting<Integer> CHANNELS = DECLARE.whole("analysis.channels", 24, 2, 200, FEATURES);
    public static final Setting<Double> LOW_FREQUENCY = DECLARE.number("analysis.lowFrequency", 0, 0, 96_000, FEATURES);
    public static final Setting<Double> HIGH_FREQUENCY =
            DECLARE.number("analysis.highFrequency", 0, 0, 96_000, FEATURES);
    public static final Setting<Boolean> POWER = DECLARE.flag("analysis.power", false, FEATURES);
    public static final Setting<Integer> CEPSTRA = DECLARE.whole("analysis.cepstra", 12, 1, 100, FEATURES);
    public static final Setting<Integer> LPC_ORDER = DECLARE.whole("analysis.lpcOrder", 0, 0, 100, FEATURES);
    public static final Setting<Integer> LIFTER = DECLARE.whole("analysis.lifter", 22, 0, 1000, FEATURES);
    public static final Setting<Boolean> REMOVE_MEAN = DECLARE.flag("analysis.removeMean", true, FEATURES);
    public static final Setting<Boolean> BY_RECORDING =
            DECLARE.flag("analysis.byRecording", false, FEATURES).byDefault(true);
    public static final Setting<Integer> DELTA_WINDOW =
            DECLARE.whole("analysis.deltaWindow", 2, 1, 20, FEATURES).byDefault(1);
    public static final Setting<Integer> ACCEL_WINDOW =
            DECLARE.whole("analysis.accelWindow", 2, 1, 20, FEATURES).byDefault(1);

    public static final Setting<Integer> LAIF_BEFORE = DECLARE.whole("laif.before", 16, 2, 200, FEATURES);
    public static final Setting<Integer> LAIF_AFTER = DECLARE.whole("laif.after", 16, 2, 200, FEATURES);
    public static final Setting<String> LAIF_WEIGHTS =
            DECLARE.text("laif.weights", LaifWindows.DEFAULT.weights(), LaifWindows::normalised, FEATURES);

    public static final Setting<Boolean> RAW_ENERGY = DECLARE.flag("energy.raw", false, FEATURES);
    public static final Setting<Boolean> NORMALISE_ENERGY =
            DECLARE.flag("energy.normalise", false, FEATURES).byDefault(true);
    public static final Setting<Double> ENERGY_SCALE = DECLARE.number("energy.scale", 1, 0.001, 100, FEATURES);
    public static final Setting<Double> SILENCE_FLOOR =
            DECLARE.number("energy.silenceFloor", 50, 1, 200, FEATURES).byDefault(100.0);

    public static final Setting<Double> WARP_FACTOR = DECLARE.number("warp.factor", 1, 0.5, 2, FEATURES);
    public static final Setting<Double> WARP_LOW = DECLARE.number("warp.lowCutoff", 300, 0, 96_000, FEATURES);
    public static final Setting<Double> WARP_HIGH = DECLARE.number("warp.highCutoff", 3400, 0, 96_000, FEATURES);

    public static final Setting<String> ALIGN_CORPUS =
            DECLARE.path("align.corpus", Setting.Form.FOLDER, List.of(), USE);
    public static final Setting<String> ALIGN_DICTIONARY =
            DECLARE.path("align.dictionary", Setting.Form.FILE, List.of(), USE);
    public static final Setting<String> ALIGN_REFERENCE =
            DECLARE.path("align.reference", Setting.Form.FOLDER, List.of(), USE);
    public static final Setting<Modes.AlignStage> ALIGN_STAGE =
            DECLARE.choice("align.stage", Modes.AlignStage.LAST, USE).byDefault(Modes.AlignStage.AUTO);
    public static final Setting<Modes.Boundaries> BOUNDARIES =
            DECLARE.choice("align.boundaries", Modes.Boundaries.VITERBI, USE).byDefault(Modes.Boundaries.POSTERIOR);
    public static final Setting<Pauses> ALIGN_PAUSES = DECLARE.choice("align.pauses", Pauses.OPTIONAL, USE);
    public static final Setting<Boolean> ALIGN_STATES = DECLARE.flag("align.states", false, USE);

    public static final Setting<Modes.Labels> ALIGN_LABELS =
            DECLARE.choice("align.labels", Modes.Labels.DICTIONARY, USE).byDefault(Modes.Labels.TYPED);

    public static final Setting<Boolean> FOR_EXCEL =
            DECLARE.flag("align.forExcel", false, USE).byDefault(true);

    public static final Setting<String> ALIGN_ADAPT =
            AdaptationSettings.declare(DECLARE, "align.adapt", NONE).byDefault(AUTOMATIC);
    public static final Setting<String> ALIGN_CORRELATION =
            DECLARE.path("align.correlation", Setting.Form.FILE, CorrelationSettings.SOURCES, USE);
    public static final Setting<Double> ALIGN_BEAM = DECLARE.number("align.beam", 400, 10, 1e6, USE);
    public static final Setting<Double> ALIGN_BEAM_LIMIT = DECLARE.number("align.beamLimit", 25_600, 10, 1e6, USE);

    public static final Setting<String> TEST_CORPUS =
            DECLARE.path("recognition.corpus", Setting.Form.FOLDER, List.of(), USE);
    public static final Setting<String> TEST_DICTIONARY =
            DECLARE.path("recognition.dictionary", Setting.Form.FILE, List.of(), USE);
    public static final Setting<Modes.Utterances> GRAMMAR =
            DECLARE.choice("recognition.grammar", Modes.Utterances.AUTO, USE);
    public static final Setting<String> LANGUAGE_MODEL =
            DECLARE.path("recognition.languageModel", Setting.Form.FILE, List.of(NONE, ESTIMATED_LANGUAGE_MODEL), USE);

    public static final Setting<Boolean> OWN_WORDS =
            DECLARE.flag("recognition.ownWords", false, USE).byDefault(true);

    public static final Setting<OptionalDouble> PENALTY =
            DECLARE.numberOrAuto("recognition.penalty", AUTO, -1000, 1000, USE);
    public static final Setting<OptionalDouble> LANGUAGE_WEIGHT =
            DECLARE.numberOrAuto("recognition.languageWeight", AUTO, 0, 100, USE);
    public static final Setting<Modes.TestEdges> TEST_EDGES =
            DECLARE.choice("recognition.edgeSilence", Modes.TestEdges.AUTO, USE);
    public static final Setting<String> TEST_ADAPT = AdaptationSettings.declare(DECLARE, "recognition.adapt", NONE);
    public static final Setting<String> TEST_CORRELATION =
            DECLARE.path("recognition.correlation", Setting.Form.FILE, CorrelationSettings.SOURCES, USE);
    public static final Setting<Double> TEST_BEAM = DECLARE.number("recognition.beam", 200, 10, 1e6, USE);
    public static final Setting<Integer> MOST_PATHS =
            DECLARE.whole("recognition.maxPaths", 20_000, 100, 100_000_000, USE);

    public static final Setting<String> ADAPT_CORPUS =
            DECLARE.path("adapt.corpus", Setting.Form.FOLDER, List.of(), USE);
    public static final Setting<String> SPEAKER = DECLARE.text("adapt.speaker", "", String::strip, USE);
    public static final Setting<Integer> AMOUNT = DECLARE.whole("adapt.utterances", 0, 0, 1_000_000, USE);
    public static final Setting<Boolean> SUPERVISED = DECLARE.flag("adapt.transcripts", true, USE);
    public static final Setting<String> METHOD =
            AdaptationSettings.declare(DECLARE, "adapt.method", "controlled").byDefault(AUTOMATIC);
    public static final Setting<Double> TAU = DECLARE.number("adapt.tau", 5, 0, 1e6, USE);
    public static final Setting<Integer> NEIGHBOURS = DECLARE.whole("adapt.neighbours", 6, 1, 1000, USE);
    public static final Setting<Double> LAMBDA = DECLARE.number("adapt.lambda", 5, 0.001, 1e6, USE);
    public static final Setting<OptionalDouble> SMOOTHING = DECLARE.numberOrAuto("adapt.smoothing", AUTO, 0, 1e6, USE);

    public static final Setting<Double> SMOOTHING_SCALE =
            DECLARE.number("adapt.smoothingScale", 0.85, 0, 1e4, USE).byDefault(5.0);

    public static final Setting<Integer> CONTROL = DECLARE.whole("adapt.formula", 1, 1, 5, USE);
    public static final Setting<OptionalDouble> ALPHA = DECLARE.numberOrAuto("adapt.alpha", AUTO, 0.001, 1e6, USE);
    public static final Setting<Integer> PASSES = DECLARE.whole("adapt.passes", 0, 0, 100, USE);
    public static final Setting<OptionalDouble> SPEAKER_FACTOR =
            DECLARE.numberOrAuto("adapt.warpFactor", AUTO, 0.5, 2, USE);
    public static final Setting<Integer> WARP_CHANNELS = DECLARE.whole("adapt.warpChannels", 0, 0, 200, USE);
    public static final Setting<Boolean> WARP_VARIANCES = DECLARE.flag("adapt.warpVariances", false, USE);

    public static final Setting<Modes.Tables> PAIR_TABLES =
            DECLARE.choice("correlation.tables", Modes.Tables.PHONES, USE);
    public static final Setting<Double> BIGRAM_FLOOR = DECLARE.number("correlation.floor", 0.5, 0, 1, USE);
    public static final Setting<Double> PAIR_PRIOR = DECLARE.number("correlation.prior", 10, 0.001, 1e9, USE);
    public static final Setting<Modes.Correlated> CORRELATED =
            DECLARE.choice("correlation.values", Modes.Correlated.CEPSTRA, USE);
    public static final Setting<Integer> FUZZY_CODES = DECLARE.whole("correlation.neighbours", 6, 1, 64, USE);
    public static final Setting<Double> FUZZINESS = DECLARE.number("correlation.fuzziness", 1.5, 1.01, 10, USE);

    public static final Setting<String> AMOUNTS = DECLARE.text("experiment.amounts", "", Keys::amounts, USE);
    public static final Setting<Integer> TRIAL_MIXTURES = DECLARE.whole("experiment.mixtures", 4, 1, 256, USE);

    public static final Setting<Boolean> AS_PAPER = DECLARE.flag("experiment.asPaper", false, USE);

    public static final Setting<Boolean> TRIAL_WORDS = DECLARE.flag("experiment.wordModels", false, USE);

    private Keys() {}

    public static List<Setting<?>> all() {
        return DECLARE.all();
    }

    /** It becomes part of a folder's name, so it may not lead anywhere else. */
    private static String fingerprint(String text) {
        if (!text.matches("([0-9a-f]{12})?")) {
            throw Problem.of("project.badValue", IMPORTED.key(), text, IMPORTED.allowed(), "")
                    .toException();
        }
        return text;
    }

    private static String amounts(String text) {
        List<String> counts = TextFile.fields(text.replace(',', ' '));
        if (!counts.stream().allMatch(count -> count.matches("[1-9]\\d{0,5}"))) {
            throw Problem.of("project.badValue", AMOUNTS.key(), text, AMOUNTS.allowed(), "")
                    .toException();
        }
        Stream<Integer> rising =
                counts.stream().map(Integer::valueOf).distinct().sorted();
        return rising.map(String::valueOf).collect(Collectors.joining(" "));
    }

    /** The setting of that key, in any letter case. */
    public static Setting<?> named(String key) {
        for (Setting<?> setting : all()) {
            if (setting.key().equalsIgnoreCase(key)) {
                return setting;
            }
        }
        String hint = NearMatch.hint(key, all().stream().map(Setting::key).toList());
        throw Problem.of("project.unknownSetting", key, hint).toException();
    }
}
