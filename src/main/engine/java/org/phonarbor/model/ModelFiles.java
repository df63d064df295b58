package org.phonarbor.model;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.read.dictionary.DictionaryFile;
import org.phonarbor.feature.Analysis;
import org.phonarbor.format.htk.HtkConfig;
import org.phonarbor.format.htk.MmfReader;
import org.phonarbor.format.htk.ParameterKind;
import org.phonarbor.format.htk.VqTable;
import org.phonarbor.format.julius.BinHmm;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.HmmSet;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextFile;
import org.phonarbor.io.UserFolder;
import org.phonarbor.io.ZipFolder;
import org.phonarbor.lexicon.ContextRules;
import org.phonarbor.lexicon.Japanese;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.PauseStyle;
import org.phonarbor.lexicon.PhoneFit;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Modes;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.SoundSample;

/**
 * A model outside a project: an exported folder, a folder or a zip of HTK model files, or the files themselves.
 *
 * @param paths one folder, or the model files in the order in which to read them
 * @param list the model list; by default the folder's {@code hmmlist}, or else the names in the model
 * @param trees the tying trees; by default the folder's
 * @param stats HERest's statistics; by default the folder's
 * @param config the analysis; by default the folder's {@code config}, or else the IPA analysis
 */
public record ModelFiles(
        List<Path> paths,
        @Nullable Path list,
        @Nullable Path trees,
        @Nullable Path stats,
        @Nullable Path config) {

    /**
     * What was read.
     *
     * @param isAnalysisGuessed whether the files did not say how the model's features are computed
     */
    public record Content(
            TrainedModel model, List<String> warnings, boolean isAnalysisGuessed, Optional<ModelCard> card) {}

    public static ModelFiles of(Path path) {
        return new ModelFiles(List.of(path), null, null, null, null);
    }

    /** The HMMs alone, whatever features they need. */
    public AcousticModel hmms() {
        ModelFiles files = unpacked();
        return files.completed(files.readFiles().model(), false);
    }

    /** @param corpus the recordings whose rate is taken if the configuration names none */
    public Content read(@Nullable Path corpus) {
        return unpacked().readUnpacked(corpus);
    }

    /** With the ready model and any zip file as folders in the user's cache. */
    private ModelFiles unpacked() {
        List<Path> folders = paths.stream()
                .map(path -> ZipFolder.resolve(EnglishModel.resolve(path), UserFolder.cache()))
                .toList();
        return new ModelFiles(folders, list, trees, stats, config);
    }

    private Content readUnpacked(@Nullable Path corpus) {
        BinHmm.Content read = readFiles();
        Map<Setting<?>, String> notes = configFile().map(ConfigNotes::read).orElse(Map.of());
        AcousticModel hmms = completed(read.model(), !notes.isEmpty());
        List<String> warnings = new ArrayList<>();
        if (hmms.hmms().phones().stream().noneMatch(Phones::isPause)) {
            warnings.add(Messages.get("apply.noSilence"));
        }
        Settings settings = settingsFor(hmms, read, notes, corpus, warnings);
        Map<Setting<?>, String> conventions = new LinkedHashMap<>(notes);
        conventions.keySet().removeIf(setting -> setting.scope() == Setting.Scope.FEATURES);
        if (!settings.is(Keys.HEADERLESS, Modes.BareSamples.NO)) {
            conventions.put(Keys.HEADERLESS, settings.text(Keys.HEADERLESS));
            conventions.put(Keys.HEADERLESS_RATE, settings.text(Keys.HEADERLESS_RATE));
        }
        ModelFolder.RULES.forEach((setting, name) -> find(name)
                .ifPresent(
                        file -> conventions.put(setting, file.toAbsolutePath().toString())));
        Optional<Path> words = find(ModelFolder.LABELLED)
                .or(() -> find(ModelFolder.DICTIONARY))
                .filter(ModelFiles::hasWords);
        words.ifPresent(
                file -> conventions.put(Keys.DICTIONARY, file.toAbsolutePath().toString()));
        Lexicon dictionary =
                words.map(file -> DictionaryFile.read(file).lexicon()).orElseGet(() -> new Lexicon(List.of()));
        dictionary = dictionary.fittedBy(new PhoneFit(hmms.hmms().phones(), dictionary.labels(), false));
        return new Content(
                new ModelFolder(this::find)
                        .around(hmms, AnalysisSettings.analysisOf(settings), dictionary, conventions),
                List.copyOf(warnings),
                configFile().isEmpty() && !read.hasAnalysis(),
                ModelCard.in(paths.get(0)));
    }

    private BinHmm.Content readFiles() {
        List<Path> files = paths.stream()
                .flatMap(path -> Files.isDirectory(path) ? modelsIn(path).stream() : Stream.of(path))
                .toList();
        Supplier<List<List<Gaussian>>> centroids = () -> configFile()
                .flatMap(HtkConfig::vqTableOf)
                .map(VqTable::read)
                .orElseGet(MmfReader.centroidsBeside(files.get(0)));
        if (files.size() > 1) {
            return new BinHmm.Content(MmfReader.read(files, centroids), false, UnaryOperator.identity());
        }
        byte[] bytes = BinaryFile.readUnpacked(files.get(0));
        return BinHmm.isBinHmm(bytes)
                ? BinHmm.read(files.get(0), bytes)
                : new BinHmm.Content(MmfReader.read(files.get(0), bytes, centroids), false, UnaryOperator.identity());
    }

    /** The usual {@code macros} and {@code hmmdefs} or, failing that, every model file, with those of macros first. */
    private static List<Path> modelsIn(Path folder) {
        if (Files.isRegularFile(folder.resolve(ModelFolder.TRANSFORMED))) {
            return List.of(folder.resolve(ModelFolder.TRANSFORMED));
        }
        List<Path> usual = Stream.of("macros", ModelFolder.MODEL)
                .flatMap(name -> Stream.of("", ".gz", ".Z")
                        .map(packing -> folder.resolve(name + packing))
                        .filter(Files::isRegularFile)
                        .limit(1))
                .toList();
        if (usual.stream().anyMatch(file -> Folders.nameOf(file).startsWith(ModelFolder.MODEL))) {
            return usual;
        }
        List<Path> found = Folders.list(folder).stream()
                .filter(file -> Files.isRegularFile(file) && MmfReader.isModel(BinaryFile.head(file, 64)))
                .sorted(Comparator.comparing(file -> new String(BinaryFile.read(file), StandardCharsets.ISO_8859_1)
                        .matches("(?is).*(~h|<BEGINHMM>).*")))
                .toList();
        if (found.isEmpty()) {
            throw Problem.of("apply.notModel").in(folder).toException();
        }
        return found;
    }

    /**
     * Another program's model in the IPA toolkit's phones follows that toolkit's rules for contexts, unless it brings
     * its own.
     */
    private AcousticModel completed(AcousticModel definitions, boolean isOurs) {
        AcousticModel model = new ModelFolder(this::find).completed(definitions);
        HmmSet hmms = model.hmms();
        boolean toolkit = !isOurs
                && find(ModelFolder.CONTEXTS).isEmpty()
                && hmms.pauseStyle() == PauseStyle.IPA
                && Japanese.isWrittenIn(hmms.phones());
        return toolkit ? model.withHmms(hmms.with(ContextRules.japanese())) : model;
    }

    private Settings settingsFor(
            AcousticModel model,
            BinHmm.Content read,
            Map<Setting<?>, String> notes,
            @Nullable Path corpus,
            List<String> warnings) {
        Optional<Path> file = configFile();
        Settings settings = (file.isEmpty() || notes.containsKey(Keys.FEATURE_SPEC)
                        ? Settings.BASELINE
                        : settingsOf(HtkConfig.ofModel(file.get()), corpus, warnings))
                .withTexts(notes);
        // A configuration often describes the stored features, from which HTK derives the model's on reading.
        Analysis configured =
                file.isEmpty() ? read.analysis().apply(Analysis.IPA) : AnalysisSettings.analysisOf(settings);
        Optional<Analysis> fitted = ParameterKind.parse(model.featureKind()).flatMap(kind -> kind.applyTo(configured));
        Analysis analysis = fitted.orElse(configured);
        if (analysis.dimension() != model.dimension() || (fitted.isEmpty() && !notes.containsKey(Keys.FEATURE_SPEC))) {
            throw Problem.of(
                            "apply.otherFeatures",
                            model.featureKind(),
                            model.dimension(),
                            ParameterKind.of(analysis),
                            analysis.dimension())
                    .in(paths.get(paths.size() - 1))
                    .toException();
        }
        if (file.isEmpty() && !read.hasAnalysis() && !analysis.equals(configured)) {
            warnings.add(Messages.get("apply.guessedAnalysis", model.featureKind()));
        }
        return AnalysisSettings.withAnalysis(settings, analysis);
    }

    private static Settings settingsOf(HtkConfig config, @Nullable Path corpus, List<String> warnings) {
        warnings.addAll(config.warnings());
        Settings settings = AnalysisSettings.withConfig(Settings.BASELINE, config);
        return config.fixesRate() ? settings : SoundSample.in(corpus).atOwnRate(settings, warnings::add);
    }

    /** HTK's configuration or, in a folder of Prosodylab-Aligner, its YAML file. */
    private Optional<Path> configFile() {
        return find(ModelFolder.CONFIG)
                .or(() -> Stream.of(paths.get(0))
                        .filter(Files::isDirectory)
                        .flatMap(folder -> Folders.list(folder).stream())
                        .filter(file -> Folders.nameOf(file).endsWith(".yaml"))
                        .findFirst());
    }

    /** The export of a model that came with no dictionary has only the two silences in it. */
    private static boolean hasWords(Path dictionary) {
        return TextFile.lines(dictionary).stream().anyMatch(line -> !line.isBlank() && !line.matches("</?s>\\s.*"));
    }

    /** The file that was named for a part, or else the folder's own. */
    private Optional<Path> find(String part) {
        Path named = switch (part) {
            case ModelFolder.LIST -> list;
            case ModelFolder.TREES -> trees;
            case ModelFolder.STATS -> stats;
            case ModelFolder.CONFIG -> config;
            default -> null;
        };
        return Optional.ofNullable(named)
                .or(() -> Optional.of(paths.get(0).resolve(part)).filter(Files::isRegularFile));
    }
}
