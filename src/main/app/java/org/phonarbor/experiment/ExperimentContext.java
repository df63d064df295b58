package org.phonarbor.experiment;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.Variant;
import org.phonarbor.project.training.ScratchProject;
import org.phonarbor.recipe.Stage;
import org.phonarbor.score.Scorecard;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.TrainingOptions;
import org.phonarbor.speaker.AdaptationTrials;
import org.phonarbor.speaker.SpeakerSplit;
import org.phonarbor.use.ReadyModel;
import org.phonarbor.use.RecognitionRun;

/** What an experiment runs in: its test speech, a scratch project in which to train models, and the warnings so far. */
final class ExperimentContext implements AutoCloseable {
    private final Materials materials;
    private final Workers workers;
    private final Corpus test;
    private final ScratchProject scratch;
    private final Set<String> warnings = new LinkedHashSet<>();

    ExperimentContext(Materials materials, Workers workers, Progress progress) {
        this.materials = materials;
        this.workers = workers;
        test = materials.setup().speechToRecognise(workers, progress);
        if (test.texts().stream().allMatch(String::isBlank)) {
            throw Problem.of("experiment.noTexts").in(test.folder()).toException();
        }
        scratch = new ScratchProject(materials.setup().project(), workers);
    }

    Corpus test() {
        return test;
    }

    Workers workers() {
        return workers;
    }

    /** The settings to train under, with models of the experiment's size. */
    Settings settings() {
        Settings own = materials.setup().settings();
        Optional<Project> project = materials.setup().project();
        Settings settings = project.isPresent() ? ScratchProject.detached(own, project.get()) : own;
        int mixtures = own.get(Keys.TRIAL_MIXTURES);
        return TrainingOptions.hasWholeWords(settings)
                ? settings
                : settings.with(Keys.MONO_MIXTURES, mixtures)
                        .with(Keys.TIED_MIXTURES, mixtures)
                        .with(Keys.PTM_MIXTURES, 0);
    }

    /** Whether there is speech to train on, and the model to adapt, if one was given, came from it. */
    boolean canTrain() {
        return settings().has(Keys.CORPUS) && !materials.setup().settings().has(Keys.IMPORTED);
    }

    /** The given model, or else a newly trained one: of tied triphones if {@code tied} and the recipe has them. */
    ReadyModel model(boolean tied, Progress progress) {
        ReadyModel given = materials.model();
        if (given != null) {
            return readyForTest(given);
        }
        Settings settings = settings();
        if (!tied || !Stage.hasTying(settings)) {
            return monophones(settings, progress);
        }
        String stage = settings.get(Keys.HMNET_STATES) > 0
                ? Stage.Series.HMNET.nameOf(settings.get(Keys.HMNET_MIXTURES))
                : Stage.Series.TIED.nameOf(settings.get(Keys.TIED_MIXTURES));
        return train(settings, stage, progress);
    }

    /** Trains monophones or whole-word models. Their files last until the next model is trained. */
    ReadyModel monophones(Settings settings, Progress progress) {
        return train(settings, Stage.Series.MONOPHONES.nameOf(settings.get(Keys.MONO_MIXTURES)), progress);
    }

    SpeakerSplit split(Progress progress) {
        SpeakerSplit split = SpeakerSplit.of(materials.setup(), test, workers, progress);
        warnings.addAll(split.warnings());
        return split;
    }

    AdaptationTrials trials(ReadyModel model, SpeakerSplit split, Progress progress) {
        warnIfTrainedOn(model, split.test());
        AdaptationTrials trials = new AdaptationTrials(model, split, workers, progress);
        warnings.addAll(trials.warnings());
        return trials;
    }

    Scorecard recognise(ReadyModel model, Corpus speech, Progress progress) {
        warnIfTrainedOn(model, speech);
        RecognitionRun run = RecognitionRun.of(model.inOnePass(), speech, workers, progress);
        warnings.addAll(run.warnings());
        return run.result().main();
    }

    /** The amounts of adaptation speech to try: the user's, or else the paper's, each capped at what is available. */
    List<Integer> amounts(List<Integer> papers, SpeakerSplit split) {
        List<Integer> asked = TextFile.fields(materials.setup().settings().get(Keys.AMOUNTS)).stream()
                .map(Integer::valueOf)
                .toList();
        if (asked.stream().anyMatch(amount -> amount > split.available())) {
            warn(Messages.get("experiment.tooLittle", split.available()));
        }
        List<Integer> wanted = asked.isEmpty() ? papers : asked;
        return wanted.stream()
                .map(amount -> Math.min(amount, split.available()))
                .distinct()
                .toList();
    }

    void warnIfTrainedOn(ReadyModel model, Corpus speech) {
        Set<Long> trainedOn = model.setup().inputs().stream()
                .filter(inputs -> !model.settings().has(Keys.IMPORTED))
                .flatMap(inputs -> inputs.training().stream())
                .map(entry -> entry.utterance().identity())
                .collect(Collectors.toSet());
        long seen = speech.utterances().stream()
                .map(Utterance::identity)
                .filter(trainedOn::contains)
                .count();
        if (seen > 0) {
            warn(Messages.get("experiment.trainedOn", seen, speech.utterances().size()));
        }
    }

    void warn(String warning) {
        warnings.add(warning);
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    @Override
    public void close() {
        scratch.close();
    }

    ReadyModel train(Settings settings, String stage, Progress progress) {
        Variant variant = scratch.train(settings, stage, progress);
        int leftOut = variant.inputs().corpus().utterances().size()
                - variant.inputs().checked().usable().size();
        if (leftOut > 0) {
            warn(Messages.get("experiment.leftOut", leftOut));
        }
        return readyForTest(ReadyModel.of(variant, stage));
    }

    /**
     * Adds the test's words to the model's vocabulary, if none is named and pronunciations come from reading or
     * spelling.
     */
    private ReadyModel readyForTest(ReadyModel model) {
        return model.settings().has(Keys.TEST_DICTIONARY)
                ? model
                : model.reading(Keys.TEST_DICTIONARY, test.texts(), Progress.NONE);
    }
}
