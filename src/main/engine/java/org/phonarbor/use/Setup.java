package org.phonarbor.use;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.cache.Cache;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.io.Folders;
import org.phonarbor.io.UserFolder;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.InputSources;
import org.phonarbor.project.Project;
import org.phonarbor.project.Variant;
import org.phonarbor.recipe.TrainingInputs;
import org.phonarbor.settings.CorpusSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.TrainingOptions;

/** How a model is to be used, and the project that it comes from, if any. */
public final class Setup {
    private final Settings settings;
    private final @Nullable Origin origin;

    /** The dictionary of a model that belongs to no project. */
    private final Lexicon words;

    /** Checking a project's corpus takes time, so that waits until something needs it. */
    private static final class Origin {
        private final Project project;
        private final Supplier<Variant> reading;
        private @Nullable Variant variant;

        Origin(Project project, Supplier<Variant> reading) {
            this.project = project;
            this.reading = reading;
        }

        synchronized Variant variant() {
            if (variant == null) {
                variant = reading.get();
            }
            return variant;
        }
    }

    private Setup(Settings settings, @Nullable Origin origin, Lexicon words) {
        this.words = words;
        this.settings = settings;
        this.origin = origin;
    }

    /** For a model that belongs to no project. */
    public static Setup of(Settings settings) {
        return of(settings, new Lexicon(List.of()));
    }

    static Setup of(Settings settings, Lexicon words) {
        return new Setup(settings, null, words);
    }

    public static Setup of(Variant variant) {
        return of(variant.project(), () -> variant);
    }

    static Setup of(Project project, Supplier<Variant> reading) {
        return new Setup(project.settings(), new Origin(project, reading), new Lexicon(List.of()));
    }

    public Settings settings() {
        return settings;
    }

    public Setup with(UnaryOperator<Settings> change) {
        return new Setup(change.apply(settings), origin, words);
    }

    public Optional<Project> project() {
        return Optional.ofNullable(origin).map(own -> own.project);
    }

    public Optional<Variant> variant() {
        return Optional.ofNullable(origin).map(Origin::variant);
    }

    public Optional<TrainingInputs> inputs() {
        return variant().map(Variant::inputs);
    }

    /** A dictionary for some texts that needs no HMMs. */
    Lexicon wordsOf(List<String> texts, Progress progress) {
        if (origin != null) {
            InputSources sources = new InputSources(origin.project);
            return sources.withWordsOf(sources.dictionary(new ArrayList<>()), texts, progress);
        }
        Lexicon listed = words.in(CorpusSettings.orthographyOf(settings));
        return TrainingOptions.spelling(settings, pathOf(Keys.RULES))
                .map(spelling -> spelling.complete(listed, texts))
                .orElse(listed);
    }

    Cache cache() {
        return project().map(Project::cache).orElseGet(() -> new Cache(UserFolder.cache()));
    }

    /** Throws if writing alignments into a folder could replace a transcript or a reference, or pass for one later. */
    public void requireSafe(Path folder) {
        for (Setting<String> input : List.of(Keys.CORPUS, Keys.ALIGN_CORPUS, Keys.ALIGN_REFERENCE, Keys.REFERENCE)) {
            if (pathOf(input).map(Folders::real).equals(Optional.of(Folders.real(folder)))) {
                throw Problem.of("align.intoInput").in(folder).toException();
            }
        }
    }

    /** The files and folders that it reads, and that no result may replace. */
    public List<Path> paths() {
        List<Path> paths = new ArrayList<>(project().map(Project::paths).orElse(List.of()));
        Keys.all().forEach(setting -> pathOf(setting).ifPresent(paths::add));
        return paths;
    }

    /** The file or folder that a setting names, if it names one. */
    public Optional<Path> pathOf(Setting<?> setting) {
        String text = settings.text(setting);
        return setting.isPath(text)
                ? Optional.of(
                        project().map(own -> own.resolve(text)).orElseGet(() -> Folders.resolve(Path.of(""), text)))
                : Optional.empty();
    }

    /** The corpus that {@code align.corpus} names, or else the project's own. */
    public Corpus speechToAlign(Workers workers, Progress progress) {
        return nonEmpty(pathOf(Keys.ALIGN_CORPUS)
                .map(folder -> new OtherCorpus(folder, this).read(false, workers, progress))
                .orElseGet(() -> ownInputs().corpus()));
    }

    /** The corpus that {@code recognition.corpus} names, with or without texts, or else the held-out speech. */
    public Corpus speechToRecognise(Workers workers, Progress progress) {
        Optional<Path> folder = pathOf(Keys.TEST_CORPUS);
        if (folder.isPresent()) {
            return nonEmpty(new OtherCorpus(folder.get(), this).read(true, workers, progress));
        }
        Corpus own = ownInputs().corpus();
        if (heldOut().isEmpty()) {
            throw Problem.of("recognise.noHeldOut").toException();
        }
        return new Corpus(own.folder(), heldOut(), own.sexes(), List.of());
    }

    /** The corpus that {@code adapt.corpus} names, with or without texts, or else the project's own. */
    public Corpus speechToAdaptTo(Workers workers, Progress progress) {
        return nonEmpty(pathOf(Keys.ADAPT_CORPUS)
                .map(folder -> new OtherCorpus(folder, this).read(true, workers, progress))
                .orElseGet(() -> ownInputs().corpus()));
    }

    public List<Utterance> heldOut() {
        return inputs().stream()
                .flatMap(inputs -> inputs.heldOutEntries().stream())
                .map(CheckedCorpus.Entry::utterance)
                .toList();
    }

    private TrainingInputs ownInputs() {
        TrainingInputs inputs =
                inputs().orElseThrow(() -> Problem.of("apply.noCorpus").toException());
        if (inputs.corpus().utterances().isEmpty()) {
            InputException.throwIfAny(inputs.obstacles());
        }
        return inputs;
    }

    private static Corpus nonEmpty(Corpus corpus) {
        if (corpus.utterances().isEmpty()) {
            throw new InputException(Stream.concat(
                            Stream.of(Problem.of("finding.noRecordings").in(corpus.folder())),
                            corpus.findings().stream().map(Finding::problem))
                    .toList());
        }
        return corpus;
    }
}
