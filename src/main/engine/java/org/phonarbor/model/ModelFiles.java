package org.phonarbor.model;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.decode.BoundaryModel;
import org.phonarbor.feature.Analysis;
import org.phonarbor.format.htk.HmmList;
import org.phonarbor.format.htk.HtkConfig;
import org.phonarbor.format.htk.MmfReader;
import org.phonarbor.format.htk.ParameterKind;
import org.phonarbor.format.htk.StatsFile;
import org.phonarbor.format.htk.TreeFile;
import org.phonarbor.format.htk.VqTable;
import org.phonarbor.format.julius.BinHmm;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextFile;
import org.phonarbor.io.UserFolder;
import org.phonarbor.io.ZipFolder;
import org.phonarbor.lexicon.ContextRules;
import org.phonarbor.lexicon.Japanese;
import org.phonarbor.lexicon.PauseStyle;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.project.ModelExport;
import org.phonarbor.project.StageFolder;
import org.phonarbor.project.settings.NewProject;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;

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
     * @param settings the analysis, and how words get their pronunciations
     * @param occupancy the frames of each state; 0 without statistics
     */
    public record Content(
            AcousticModel model,
            Settings settings,
            Optional<Path> dictionary,
            List<Float> occupancy,
            List<String> warnings) {}

    public ModelFiles {
        paths = paths.stream()
                .map(EnglishModel::resolve)
                .map(path -> ZipFolder.resolve(path, UserFolder.cache()))
                .toList();
    }

    public static ModelFiles of(Path path) {
        return new ModelFiles(List.of(path), null, null, null, null);
    }

    /** The model alone, whatever features it needs. */
    public AcousticModel model() {
        return completed(readFiles().model());
    }

    public Content read() {
        return read(null);
    }

    /** @param corpus the recordings whose rate is taken if the configuration names none */
    public Content read(@Nullable Path corpus) {
        BinHmm.Content read = readFiles();
        AcousticModel model = completed(read.model());
        List<String> warnings = new ArrayList<>();
        if (model.hmms().phones().stream().noneMatch(Phones::isPause)) {
            warnings.add(Messages.get("apply.noSilence"));
        }
        float[] frames = given(stats, StageFolder.STATS)
                .map(file -> StatsFile.read(file, model))
                .orElse(new float[model.states().size()]);
        return new Content(
                model,
                settingsFor(model, read, corpus, warnings)
                        .with(
                                Keys.RULES,
                                given(null, ModelExport.RULES)
                                        .map(file -> file.toAbsolutePath().toString())
                                        .orElse("")),
                given(null, ModelExport.DICTIONARY).filter(ModelFiles::hasWords),
                IntStream.range(0, frames.length)
                        .mapToObj(state -> frames[state])
                        .toList(),
                List.copyOf(warnings));
    }

    /** What the model of an exported folder has learnt from its user's boundaries. */
    public BoundaryModel boundaryModel() {
        return given(null, BoundaryFile.NAME).map(BoundaryFile::read).orElse(BoundaryModel.NONE);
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
        List<Path> usual = Stream.of("macros", StageFolder.MODEL)
                .flatMap(name -> Stream.of("", ".gz", ".Z")
                        .map(packing -> folder.resolve(name + packing))
                        .filter(Files::isRegularFile)
                        .limit(1))
                .toList();
        if (usual.stream().anyMatch(file -> Folders.nameOf(file).startsWith(StageFolder.MODEL))) {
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

    /** A model in the IPA toolkit's phones that brings no rules for contexts follows the toolkit's. */
    private AcousticModel completed(AcousticModel bare) {
        AcousticModel listed = given(list, StageFolder.LIST)
                .map(file -> HmmList.read(file, bare))
                .orElse(bare);
        AcousticModel model = given(trees, StageFolder.TREES)
                .map(file -> TreeFile.read(file, listed))
                .orElse(listed);
        boolean toolkit = model.hmms().pauseStyle() == PauseStyle.IPA
                && Japanese.isWrittenIn(model.hmms().phones());
        return model.withHmms(model.hmms()
                .with(given(null, StageFolder.CONTEXTS)
                        .map(file -> ContextRules.parse(TextFile.read(file), file))
                        .orElseGet(() -> toolkit ? ContextRules.japanese() : ContextRules.NONE)));
    }

    private Settings settingsFor(
            AcousticModel model, BinHmm.Content read, @Nullable Path corpus, List<String> warnings) {
        Optional<Path> file = configFile();
        Map<Setting<?>, String> notes = file.map(ConfigNotes::read).orElse(Map.of());
        Settings settings = file.isEmpty() || notes.containsKey(Keys.FEATURE_SPEC)
                ? Settings.DEFAULTS
                : settingsOf(HtkConfig.ofModel(file.get()), corpus, warnings);
        for (Map.Entry<Setting<?>, String> note : notes.entrySet()) {
            settings = settings.withText(note.getKey(), note.getValue());
        }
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
        Settings settings = AnalysisSettings.withConfig(Settings.DEFAULTS, config);
        return config.fixesRate()
                ? settings
                : NewProject.atOwnRate(settings, NewProject.soundsIn(corpus), warnings::add);
    }

    /** HTK's configuration or, in a folder of Prosodylab-Aligner, its YAML file. */
    private Optional<Path> configFile() {
        return given(config, StageFolder.CONFIG)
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

    private Optional<Path> given(@Nullable Path named, String inFolder) {
        return Optional.ofNullable(named)
                .or(() -> Optional.of(paths.get(0).resolve(inFolder)).filter(Files::isRegularFile));
    }
}
