package org.phonarbor.use;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.phonarbor.adapt.AdaptedModel;
import org.phonarbor.apply.SpeakerAdapter;
import org.phonarbor.apply.Vocabulary;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.corpus.read.dictionary.DictionaryFile;
import org.phonarbor.decode.BoundaryModel;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.FeaturePipeline;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.message.Messages;
import org.phonarbor.model.ModelFiles;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.ModelExport;
import org.phonarbor.project.Project;
import org.phonarbor.project.StageFolder;
import org.phonarbor.project.StageSummary;
import org.phonarbor.project.Variant;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.CorrelationSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.SpeakerOptions;

/**
 * A model with all that it needs to be used: the analysis that it was trained with, and its own dictionary.
 *
 * @param stage null for a model from files
 * @param warnings what was noticed in loading it
 * @param boundaries what it has learnt from the user's boundaries
 */
public record ReadyModel(
        AcousticModel model,
        Setup setup,
        Lexicon dictionary,
        @Nullable StageSummary stage,
        List<String> warnings,
        BoundaryModel boundaries) {
    public ReadyModel(
            AcousticModel model, Setup setup, Lexicon dictionary, @Nullable StageSummary stage, List<String> warnings) {
        this(model, setup, dictionary, stage, warnings, BoundaryModel.NONE);
    }

    /** A project's stage: the named one or, for null, its usual one. A stale one is used as it was trained. */
    public static ReadyModel of(Variant variant, @Nullable String stage) {
        StageSummary summary = requireNonNull(variant.stored(stage).summary());
        StageFolder folder = new StageFolder(summary.folder());
        ReadyModel ready = of(variant, summary, folder.model(), folder.settings());
        return new ReadyModel(
                ready.model, ready.setup, ready.dictionary, summary, variant.warningsOn(stage), ready.boundaries);
    }

    /** A project's stage whose model and settings have been read already. */
    public static ReadyModel of(Variant variant, StageSummary stage, AcousticModel model, Settings trained) {
        return new ReadyModel(
                stage.name().startsWith("sat-")
                        ? model.withTransforms(model.transforms().shared())
                        : model,
                Setup.of(variant)
                        .with(now ->
                                now.withAll(Setting.Scope.FEATURES, trained).withAll(Setting.Scope.TRAINING, trained)),
                variant.inputs().lexicon(),
                stage,
                variant.finished().contains(stage)
                        ? List.of()
                        : List.of(Messages.get("stage.exportStale", stage.name())),
                new StageFolder(stage.folder()).boundaryModel());
    }

    public static ReadyModel of(ModelFiles files) {
        return ofFiles(files, null);
    }

    /** @param corpus the recordings whose rate is taken if the model's configuration names none */
    public static ReadyModel ofFiles(ModelFiles files, @Nullable Path corpus) {
        ModelFiles.Content content = files.read(corpus);
        return new ReadyModel(
                content.model(),
                new Setup(
                        content.settings()
                                .with(
                                        Keys.DICTIONARY,
                                        content.dictionary().map(Path::toString).orElse("")),
                        null),
                content.dictionary()
                        .map(words -> DictionaryFile.read(words, true).lexicon())
                        .orElseGet(() -> new Lexicon(List.of())),
                null,
                content.warnings(),
                files.boundaryModel());
    }

    /** The model at a path: a stage of a project, or else an exported folder or a model file. */
    public static ReadyModel at(Path path, @Nullable String stage, Workers workers, Progress progress) {
        return Project.existsAt(path)
                ? of(Variant.read(Project.open(path), workers, progress), stage)
                : of(ModelFiles.of(path));
    }

    public ReadyModel with(UnaryOperator<Settings> change) {
        return new ReadyModel(model, setup.with(change), dictionary, stage, warnings, boundaries);
    }

    /** The model as it is, which recognition neither adapts nor constrains. */
    public ReadyModel inOnePass() {
        return with(settings -> settings.with(Keys.TEST_ADAPT, Keys.TEST_ADAPT.defaultValue())
                .with(Keys.TEST_CORRELATION, CorrelationSettings.NONE));
    }

    /** Other parameters belong to no stage, so nothing that is remembered of the stage applies to them. */
    public ReadyModel withModel(AcousticModel other) {
        return new ReadyModel(other, setup, dictionary, null, warnings, boundaries);
    }

    /** Its stage, with the variant if that is not the main one; empty for a model from files. */
    public String name() {
        String variant = setup.project().map(Project::variantName).orElse("");
        return stage == null ? "" : variant.isEmpty() ? stage.name() : stage.name() + " (" + variant + ")";
    }

    /** Empty for a model from files. */
    public Optional<String> stageName() {
        return Optional.ofNullable(stage).map(StageSummary::name);
    }

    public Settings settings() {
        return setup.settings();
    }

    public Analysis analysis() {
        return setup.analysis();
    }

    /** Writes it for HTK and Julius, with the vocabulary of its settings. */
    public ModelExport.Result export(Path folder) {
        return ModelExport.write(
                model,
                boundaries,
                setup.project(),
                settings(),
                Vocabulary.of(this, Keys.TEST_DICTIONARY, List.of()).lexicon(),
                folder);
    }

    /** Its way from sound to the features that it scores. */
    public FeaturePipeline pipeline() {
        return new FeaturePipeline(analysis(), model.transforms());
    }

    public SpeakerAdapter adapter(SpeakerOptions options, Workers workers) {
        return new SpeakerAdapter(model, pipeline(), options, workers);
    }

    /** What the user should know before trusting results on a corpus. */
    public List<String> warningsOn(Corpus corpus) {
        int rate = analysis().frames().sampleRate();
        long low = corpus.utterances().stream()
                .map(Utterance::recording)
                .distinct()
                .filter(recording -> recording.info().sampleRate() < rate)
                .count();
        List<String> all = new ArrayList<>(warnings);
        if (low > 0) {
            all.add(Messages.get("apply.lowRate", low, rate));
        }
        corpus.utterances().stream()
                .map(Utterance::recording)
                .distinct()
                .flatMap(recording -> recording.clipping().stream())
                .forEach(problem -> all.add(problem.toString()));
        corpus.findings().stream()
                .filter(finding -> finding.severity() == Finding.Severity.NOTE
                        && finding.kind() != Finding.Kind.SET_ASIDE
                        && finding.kind() != Finding.Kind.UNCUT)
                .forEach(finding -> all.add(finding.problem().toString()));
        return all;
    }

    /** Adapted parameters, with the analysis that adaptation chose. */
    public ReadyModel adaptedTo(AdaptedModel adapted, AcousticModel parameters) {
        return withModel(parameters)
                .with(settings -> adapted.analysis()
                        .map(warped -> AnalysisSettings.withAnalysis(settings, warped))
                        .orElse(settings));
    }
}
