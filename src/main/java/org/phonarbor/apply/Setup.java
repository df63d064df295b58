package org.phonarbor.apply;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.audio.Headerless;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.feature.Analysis;
import org.phonarbor.format.corpus.CorpusFiles;
import org.phonarbor.format.corpus.CorpusReader;
import org.phonarbor.io.Folders;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.ProjectInputs;
import org.phonarbor.project.Variant;
import org.phonarbor.project.corrections.CorrectedTexts;
import org.phonarbor.project.corrections.StoredFixes;
import org.phonarbor.project.settings.AnalysisSettings;
import org.phonarbor.project.settings.CorpusSettings;
import org.phonarbor.project.settings.Keys;
import org.phonarbor.project.settings.Setting;
import org.phonarbor.project.settings.Settings;

/**
 * How a model is to be used, and the project that it comes from.
 *
 * @param variant null for a model from files
 */
public record Setup(Settings settings, @Nullable Variant variant) {
    public static Setup of(Variant variant) {
        return new Setup(variant.project().settings(), variant);
    }

    public Setup with(UnaryOperator<Settings> change) {
        return new Setup(change.apply(settings), variant);
    }

    public Optional<Project> project() {
        return Optional.ofNullable(variant).map(Variant::project);
    }

    public Optional<ProjectInputs> inputs() {
        return Optional.ofNullable(variant).map(Variant::inputs);
    }

    public Analysis analysis() {
        return AnalysisSettings.analysisOf(settings);
    }

    /** The file or folder that a setting names, if it names one. */
    public Optional<Path> pathOf(Setting<String> setting) {
        String text = settings.get(setting);
        return setting.isPath(text)
                ? Optional.of(project()
                        .map(Project::folder)
                        .orElse(Path.of(""))
                        .resolve(text)
                        .normalize())
                : Optional.empty();
    }

    /** The corpus that {@code align.corpus} names, or else the project's own. */
    public Corpus speechToAlign(Workers workers, Progress progress) {
        return nonEmpty(pathOf(Keys.ALIGN_CORPUS)
                .map(folder -> read(folder, false, workers, progress))
                .orElseGet(() -> ownInputs().corpus()));
    }

    /** The corpus that {@code recognition.corpus} names, with or without texts, or else the held-out speech. */
    public Corpus speechToRecognise(Workers workers, Progress progress) {
        Optional<Path> folder = pathOf(Keys.TEST_CORPUS);
        if (folder.isPresent()) {
            return nonEmpty(read(folder.get(), true, workers, progress));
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
                .map(folder -> read(folder, true, workers, progress))
                .orElseGet(() -> ownInputs().corpus()));
    }

    List<Utterance> heldOut() {
        return inputs().stream()
                .flatMap(inputs -> inputs.entries(true).stream())
                .map(CheckedCorpus.Entry::utterance)
                .toList();
    }

    private ProjectInputs ownInputs() {
        ProjectInputs inputs =
                inputs().orElseThrow(() -> Problem.of("apply.noCorpus").toException());
        if (inputs.corpus().utterances().isEmpty()) {
            InputException.throwIfAny(inputs.obstacles());
        }
        return inputs;
    }

    private Corpus read(Path folder, boolean untranscribedToo, Workers workers, Progress progress) {
        if (!CorpusFiles.isCorpus(folder)) {
            throw Problem.of("apply.noFolder").in(folder).toException();
        }
        progress.describe(Messages.get("project.checking"));
        Headerless headerless = AnalysisSettings.headerlessOf(settings);
        Optional<StoredFixes> fixes = project()
                .filter(own -> own.pathOf(Keys.CORPUS).map(Folders::real).equals(Optional.of(Folders.real(folder))))
                .map(own -> new StoredFixes(own.folder()));
        Function<Path, Recording> examiner = sound -> Recording.examine(sound, headerless);
        CorpusFiles files = CorpusFiles.scan(
                folder,
                CorpusSettings.optionsOf(settings)
                        .withPairs(fixes.map(StoredFixes::pairs).orElse(Map.of())),
                progress);
        Corpus transcribed = CorpusReader.read(files, examiner, workers, progress);
        Corpus corpus = untranscribedToo
                ? CorpusReader.withUntranscribed(transcribed, files, examiner, workers, progress.part(1, 1))
                : transcribed;
        return project()
                .map(own -> new CorrectedTexts(own.folder())
                        .applyTo(fixes.map(made -> made.applyTo(corpus)).orElse(corpus)))
                .orElse(corpus);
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
