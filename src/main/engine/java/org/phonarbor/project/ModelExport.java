package org.phonarbor.project;

import static java.util.Objects.requireNonNull;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.read.dictionary.DictionaryFile;
import org.phonarbor.decode.BoundaryModel;
import org.phonarbor.feature.FeatureSpec;
import org.phonarbor.format.htk.HtkConfig;
import org.phonarbor.format.htk.HtkDictionary;
import org.phonarbor.format.htk.TreeFile;
import org.phonarbor.format.htk.VqTable;
import org.phonarbor.format.julius.JuliusSetup;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.HmmSet;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.PhoneMatcher;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.model.BoundaryFile;
import org.phonarbor.model.ConfigNotes;
import org.phonarbor.model.ExportedModel;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.CorpusSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;
import org.phonarbor.train.TiedMixtures;

/** Writes a stage as a folder that HTK's HVite and Julius decode with. */
public final class ModelExport {
    public static final String DICTIONARY = "dictionary";
    public static final String RULES = "spelling-rules";
    public static final String MONOPHONES = "monof";
    private static final String JULIUS_LIST = "julius.hmmlist";

    private static final String CROSS_WORD = "FORCECXTEXP = T\nALLOWXWRDEXP = T\n";

    private static final String WORD_INTERNAL = "FORCECXTEXP = T\nALLOWXWRDEXP = F\n";

    private final Settings settings;
    private final String config;
    private final Lexicon lexicon;
    private final boolean oneWord;
    private Optional<Path> rules = Optional.empty();
    private final Set<String> warnings = new LinkedHashSet<>();

    private ModelExport(Settings settings, String config, Lexicon lexicon, boolean oneWord) {
        this.settings = settings;
        this.config = config;
        this.lexicon = lexicon;
        this.oneWord = oneWord;
    }

    /** What was written, and what the user should know about it. */
    public record Result(String stage, Path folder, List<String> files, List<String> warnings) {}

    /** Exports a stage; for null, the one that {@link Variant#stored} gives. */
    public static Result run(Project project, @Nullable String stage, Path folder, Progress progress) {
        return run(project, settings -> settings, stage, folder, progress);
    }

    /**
     * Exports a stage under other settings of recognition, whose vocabulary and grammar the exported dictionaries
     * follow.
     */
    public static Result run(
            Project project, UnaryOperator<Settings> use, @Nullable String stage, Path folder, Progress progress) {
        requireOutside(project, folder);
        Variant variant = Variant.read(project, Workers.allCores(), progress.part(0, 0.5));
        StageStatus status = variant.stored(stage);
        progress.describe(Messages.get("stage.exporting", status.stage().name()));
        Settings settings = use.apply(project.settings());
        Lexicon lexicon = settings.isDefault(Keys.TEST_DICTIONARY)
                ? variant.inputs().lexicon()
                : DictionaryFile.read(
                                project.folder().resolve(settings.get(Keys.TEST_DICTIONARY)),
                                true,
                                CorpusSettings.encodingOf(settings))
                        .lexicon();
        StageFolder stored = new StageFolder(requireNonNull(status.summary()).folder());
        ModelExport export = new ModelExport(
                project.settings()
                        .withAll(Setting.Scope.FEATURES, stored.settings())
                        .withAll(Setting.Scope.TRAINING, stored.settings()),
                stored.config(),
                lexicon,
                settings.isDefault(Keys.GRAMMAR)
                        ? variant.inputs().hasOnlySingleWords()
                        : settings.get(Keys.GRAMMAR).equals("word"));
        export.warnings.addAll(variant.warningsOn(stage));
        export.rules = project.pathOf(Keys.RULES);
        AcousticModel model = stored.model();
        progress.checkCancelled();
        List<String> files = new ArrayList<>(export.write(model, stored.boundaryModel(), folder));
        if (TiedMixtures.isPhonetic(model)) {
            export.write(
                    TiedMixtures.monophonesOf(model, stored.occupancy(model)),
                    BoundaryModel.NONE,
                    folder.resolve(MONOPHONES));
            files.add(MONOPHONES + "/");
        }
        progress.report(1);
        return new Result(status.stage().name(), folder, List.copyOf(files), List.copyOf(export.warnings));
    }

    /** Exports a model that is no stage, such as an adapted one, of a project or of none. */
    public static Result write(
            AcousticModel model, Optional<Project> project, Settings settings, Lexicon lexicon, Path folder) {
        return write(model, BoundaryModel.NONE, project, settings, lexicon, folder);
    }

    public static Result write(
            AcousticModel model,
            BoundaryModel learnt,
            Optional<Project> project,
            Settings settings,
            Lexicon lexicon,
            Path folder) {
        project.ifPresent(own -> requireOutside(own, folder));
        ModelExport export = new ModelExport(
                settings,
                HtkConfig.toText(AnalysisSettings.analysisOf(settings), model.isDiscrete()),
                lexicon,
                settings.get(Keys.GRAMMAR).equals("word"));
        export.rules = Optional.of(settings.get(Keys.RULES))
                .filter(path -> !path.isEmpty())
                .map(path -> Folders.resolve(project.map(Project::folder).orElse(Path.of("")), path));
        return new Result("", folder, export.write(model, learnt, folder), List.copyOf(export.warnings));
    }

    public static void requireOutside(Project project, Path folder) {
        if (folder.toAbsolutePath().normalize().startsWith(project.models())) {
            throw Problem.of("stage.exportInside").in(folder).toException();
        }
    }

    private List<String> write(AcousticModel trained, BoundaryModel learnt, Path folder) {
        ExportedModel exported = ExportedModel.of(trained);
        HmmSet hmms = trained.hmms();
        Lexicon words = wordsFor(hmms.phones());
        Map<String, String> texts = new LinkedHashMap<>();
        texts.put(StageFolder.LIST, exported.list());
        texts.put(StageFolder.TREES, TreeFile.toText(trained));
        texts.put(
                StageFolder.CONFIG,
                config
                        + (hmms.isWordInternal() ? WORD_INTERNAL : hmms.isContextDependent() ? CROSS_WORD : "")
                        + ConfigNotes.toText(settings));
        texts.put(DICTIONARY, HtkDictionary.toText(words, hmms.phones()));
        if (!hmms.rules().statements().isEmpty()) {
            texts.put(StageFolder.CONTEXTS, hmms.rules().text());
        }
        if (ExportedModel.hasPhysicalTriphones(hmms)) {
            texts.putAll(ExportedModel.triphoneLists(hmms.rules(), hmms.phones()));
        }
        rules.ifPresent(file ->
                texts.put(RULES, String.join("\n", TextFile.lines(file, CorpusSettings.encodingOf(settings))) + "\n"));
        if (!learnt.isEmpty()) {
            texts.put(BoundaryFile.NAME, BoundaryFile.toText(learnt));
        }
        List<String> models = exported.writeTo(folder);
        if (trained.isDiscrete()) {
            texts.put(VqTable.FILE, VqTable.toText(trained));
        }
        if (trained.featureKind().equals("USER")) {
            warnings.add(Messages.get("stage.exportUserKind"));
        } else if ((trained.hasUniversalCodebooks() && trained.slices().size() > 1) || trained.isDiscrete()) {
            warnings.add(Messages.get("stage.exportCodebooks"));
        } else if (AnalysisSettings.analysisOf(settings).spec().has(FeatureSpec.Part.PLP)) {
            warnings.add(Messages.get("stage.exportPlp"));
        } else if (AnalysisSettings.analysisOf(settings).spec().has(FeatureSpec.Part.LPCC)) {
            warnings.add(
                    Messages.get(settings.isDefault(Keys.WARP_FACTOR) ? "stage.exportLpc" : "stage.exportWarpedLpc"));
        } else {
            texts.putAll(forJulius(
                    new JuliusSetup(trained, AnalysisSettings.analysisOf(settings), words, oneWord),
                    folder.resolve(models.get(models.size() - 1)),
                    exported.list()));
        }
        // What an earlier export of another model left here would be read with this one.
        Stream.of(
                        RULES,
                        StageFolder.CONTEXTS,
                        BoundaryFile.NAME,
                        VqTable.FILE,
                        ExportedModel.TIED_FOR_JULIUS,
                        JULIUS_LIST,
                        JuliusSetup.CONFIGURATION)
                .filter(name ->
                        !texts.containsKey(name) && !models.contains(name) && Files.isRegularFile(folder.resolve(name)))
                .forEach(name -> Folders.discard(folder.resolve(name)));
        texts.forEach((name, text) -> AtomicFile.writeText(folder.resolve(name), text));
        return Stream.concat(models.stream(), texts.keySet().stream())
                .distinct()
                .toList();
    }

    private static Map<String, String> forJulius(JuliusSetup julius, Path model, String list) {
        if (!julius.needsOwnNames()) {
            return julius.files(Folders.nameOf(model), StageFolder.LIST);
        }
        Map<String, String> texts = new LinkedHashMap<>(julius.files(ExportedModel.TIED_FOR_JULIUS, JULIUS_LIST));
        texts.put(
                ExportedModel.TIED_FOR_JULIUS,
                JuliusSetup.withOwnNames(new String(BinaryFile.read(model), StandardCharsets.UTF_8), false));
        texts.put(JULIUS_LIST, JuliusSetup.withOwnNames(list, true));
        return texts;
    }

    private Lexicon wordsFor(Set<String> phones) {
        Lexicon words = new PhoneMatcher(phones).fit(lexicon);
        if (lexicon.words().isEmpty()) {
            warnings.add(Messages.get("stage.exportNoDictionary"));
        } else if (words.words().size() < lexicon.words().size()) {
            warnings.add(Messages.get(
                    "stage.exportWordsLeftOut",
                    lexicon.words().size() - words.words().size()));
        }
        return words;
    }
}
