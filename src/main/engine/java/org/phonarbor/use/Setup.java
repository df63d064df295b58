package org.phonarbor.use;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.feature.Analysis;
import org.phonarbor.io.Folders;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.OtherCorpus;
import org.phonarbor.project.Project;
import org.phonarbor.project.ProjectInputs;
import org.phonarbor.project.Variant;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;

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
                ? Optional.of(Folders.resolve(project().map(Project::folder).orElse(Path.of("")), text))
                : Optional.empty();
    }

    /** The corpus that {@code align.corpus} names, or else the project's own. */
    public Corpus speechToAlign(Workers workers, Progress progress) {
        return nonEmpty(pathOf(Keys.ALIGN_CORPUS)
                .map(folder -> other(folder).read(false, workers, progress))
                .orElseGet(() -> ownInputs().corpus()));
    }

    /** The corpus that {@code recognition.corpus} names, with or without texts, or else the held-out speech. */
    public Corpus speechToRecognise(Workers workers, Progress progress) {
        Optional<Path> folder = pathOf(Keys.TEST_CORPUS);
        if (folder.isPresent()) {
            return nonEmpty(other(folder.get()).read(true, workers, progress));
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
                .map(folder -> other(folder).read(true, workers, progress))
                .orElseGet(() -> ownInputs().corpus()));
    }

    public List<Utterance> heldOut() {
        return inputs().stream()
                .flatMap(inputs -> inputs.heldOutEntries().stream())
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

    private OtherCorpus other(Path folder) {
        return new OtherCorpus(folder, settings, project());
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
