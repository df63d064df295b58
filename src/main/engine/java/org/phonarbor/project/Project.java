package org.phonarbor.project;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phonarbor.cache.Cache;
import org.phonarbor.corpus.read.layout.CorpusFiles;
import org.phonarbor.corpus.read.transcript.TranscriptReader;
import org.phonarbor.feature.Analysis;
import org.phonarbor.io.Folders;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.recipe.Recipe;
import org.phonarbor.recipe.Stage;
import org.phonarbor.recipe.StagePlan;
import org.phonarbor.recipe.TrainingInputs;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.SoundSample;

/** A project's folder and its settings at one moment: the main ones, or those of one variant. */
public final class Project {
    /** What the user calls the settings that belong to no variant. */
    public static final String MAIN = ProjectFile.MAIN;

    /** The folder of a project that holds what its user has corrected. */
    public static final String CORRECTIONS = "corrections";

    private final Path folder;
    private final ProjectFile content;
    private final String variant;
    private final Settings settings;
    private final Recipe recipe;
    private final List<TranscriptReader> readers;

    private Project(Path folder, ProjectFile content) {
        this(folder, content, "", content.main(), Recipe.STANDARD, CorpusFiles.READERS);
    }

    private Project(
            Path folder,
            ProjectFile content,
            String variant,
            Settings settings,
            Recipe recipe,
            List<TranscriptReader> readers) {
        this.folder = folder.toAbsolutePath().normalize();
        this.content = content;
        this.variant = variant;
        this.settings = settings;
        this.recipe = recipe;
        this.readers = readers;
    }

    /** Whether the path is a project's folder or its project file. */
    public static boolean existsAt(Path path) {
        return Files.isRegularFile(folderOf(path).resolve(ProjectFile.NAME));
    }

    public static Project open(Path path) {
        if (!existsAt(path)) {
            throw Problem.of("project.notProject").in(path).toException();
        }
        return new Project(folderOf(path), ProjectFile.read(folderOf(path).resolve(ProjectFile.NAME)));
    }

    /** Creates a project in a folder that may exist, and even hold the corpus, but has nothing of ours in it. */
    public static Project create(Path folder, Settings settings) {
        requireRoomAt(folder);
        InputException.throwIfAny(AnalysisSettings.analysisOf(settings).conflicts());
        Project project = new Project(folder, new ProjectFile(ProjectFile.FORMAT, settings, Map.of()));
        Settings portable = settings;
        for (Setting<?> setting : Keys.all()) {
            Optional<Path> path = project.pathOf(setting);
            portable = path.isPresent() ? portable.withText(setting, project.textFor(path.get())) : portable;
        }
        Folders.create(folder);
        ProjectFile content = new ProjectFile(ProjectFile.FORMAT, portable, Map.of());
        content.write(project.file());
        new ProjectPaths(project.folder).remember();
        return new Project(folder, content);
    }

    /** Throws if a new project in this folder would overwrite anything. */
    public static void requireRoomAt(Path folder) {
        if (existsAt(folder)) {
            throw Problem.of("project.exists").in(folder).toException();
        }
        if (Files.isRegularFile(folder)) {
            throw Problem.of("io.inTheWay").in(folder).toException();
        }
        for (String ours : List.of("models", "cache")) {
            if (Files.exists(folder.resolve(ours))) {
                throw Problem.of("project.occupied", ours).in(folder).toException();
            }
        }
    }

    /** Saves other settings, and returns the project with them. */
    public Project save(Settings changed) {
        return changed.equals(settings) ? this : saveAs(variant, changed);
    }

    /** Saves settings as a variant, new or not, and returns the project as that variant sees it. */
    public Project saveAs(String name, Settings changed) {
        InputException.throwIfAny(AnalysisSettings.analysisOf(changed).conflicts());
        String own = name.equals(MAIN) ? "" : name;
        return ProjectLock.briefly(this, () -> store(ProjectFile.read(file()).with(own, changed), own));
    }

    /** The project as a variant sees it; an empty name or {@link #MAIN} gives the main settings. */
    public Project variant(String name) {
        String own = name.equals(MAIN) ? "" : name;
        if (!own.isEmpty() && !variantNames().contains(own)) {
            String names =
                    Stream.concat(Stream.of(MAIN), variantNames().stream()).collect(Collectors.joining(", "));
            throw Problem.of("project.unknownVariant", name, names).toException();
        }
        return new Project(folder, content, own, content.settingsOf(own), recipe, readers);
    }

    /** Removes this variant and the models that only it uses, and returns the main project. */
    public Project removeVariant(Workers workers, Progress progress) {
        if (variant.isEmpty()) {
            throw Problem.of("project.removeMain").toException();
        }
        return ProjectLock.holding(this, () -> {
            Project rest = store(ProjectFile.read(file()).without(variant), "");
            new StageStore(this).discardUnused(Variant.readAll(rest, workers, progress), stage -> true);
            return rest;
        });
    }

    /** Whether an earlier release saved its settings last. */
    public boolean isOfEarlierFormat() {
        return content.format() < ProjectFile.FORMAT;
    }

    /** Empty for the main settings. */
    public String variantName() {
        return variant;
    }

    /** The variant's name for the user. */
    public String title() {
        return variant.isEmpty() ? MAIN : variant;
    }

    public List<String> variantNames() {
        return List.copyOf(content.variants().keySet());
    }

    /** A name that no variant has: the stem, or the stem with a number. */
    public String unusedVariantName(String stem) {
        return IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> n == 1 ? stem : stem + "-" + n)
                .filter(name -> !variantNames().contains(name))
                .findFirst()
                .orElseThrow();
    }

    /** The project as the main settings see it, and then as each variant does. */
    public List<Project> withVariants() {
        return Stream.concat(Stream.of(""), variantNames().stream())
                .map(this::variant)
                .toList();
    }

    /** Any variant that has exactly these settings; the main one comes first. */
    public Optional<Project> variantWith(Settings wanted) {
        return withVariants().stream()
                .filter(each -> each.settings().equals(wanted))
                .findFirst();
    }

    /** The settings that this variant sets for itself; the rest follow the main ones. */
    Set<Setting<?>> overridden() {
        return content.ownValuesOf(variant).keySet();
    }

    private Project store(ProjectFile changed, String seenAs) {
        changed.write(file());
        new ProjectPaths(folder).remember();
        return new Project(folder, changed, seenAs, changed.settingsOf(seenAs), recipe, readers);
    }

    /** Switches on a stage that the settings leave out, such as the PTM or a larger size, and saves that. */
    public Project including(String stage) {
        Supplier<SoundSample> speech = () -> SoundSample.in(pathOf(Keys.CORPUS).orElse(null));
        return save(recipe.including(
                settings,
                stage,
                () -> ModelSizes.forSpeech(speech.get().seconds()).codebook()));
    }

    /** This project under other settings, which are not saved. */
    Project seenWith(Settings others) {
        return new Project(folder, content, variant, others, recipe, readers);
    }

    /** This project with other kinds of stage and of transcript than the standard ones. */
    Project using(Recipe otherRecipe, List<TranscriptReader> otherReaders) {
        return new Project(folder, content, variant, settings, otherRecipe, otherReaders);
    }

    public StagePlan planFor(TrainingInputs inputs) {
        return new StagePlan(recipe, settings, inputs);
    }

    /** Where the features of these inputs are cached. */
    public Path featuresOf(TrainingInputs inputs) {
        return cache().folder().resolve(planFor(inputs).get(Stage.FEATURES).fileName());
    }

    Recipe recipe() {
        return recipe;
    }

    public List<TranscriptReader> readers() {
        return readers;
    }

    public Stage stageNamed(String name) {
        return recipe.require(settings, name).stage();
    }

    public Path folder() {
        return folder;
    }

    public String name() {
        return Folders.nameOf(folder);
    }

    public Settings settings() {
        return settings;
    }

    public Analysis analysis() {
        return AnalysisSettings.analysisOf(settings);
    }

    /** The file or folder that a setting names, if it names one. A relative path starts at the project's folder. */
    public Optional<Path> pathOf(Setting<?> setting) {
        String text = settings.text(setting);
        return setting.isPath(text) ? Optional.of(resolve(text)) : Optional.empty();
    }

    /** The file or folder that a path in a setting leads to. */
    public Path resolve(String text) {
        return new ProjectPaths(folder).resolve(text);
    }

    /**
     * A path as a setting holds it: relative when it lies within or near the project, so that they can be moved
     * together.
     */
    public String textFor(Path path) {
        return new ProjectPaths(folder).textFor(path);
    }

    /** Its own file, and those that the settings of any variant name. */
    public List<Path> paths() {
        Set<Path> paths = new LinkedHashSet<>(List.of(file()));
        withVariants()
                .forEach(each ->
                        Keys.all().forEach(setting -> each.pathOf(setting).ifPresent(paths::add)));
        return List.copyOf(paths);
    }

    public Path file() {
        return folder.resolve(ProjectFile.NAME);
    }

    public Path models() {
        return folder.resolve("models");
    }

    public Cache cache() {
        return new Cache(folder.resolve("cache"));
    }

    private static Path folderOf(Path path) {
        return Folders.nameOf(path).equals(ProjectFile.NAME)
                ? requireNonNull(path.toAbsolutePath().getParent())
                : path;
    }
}
