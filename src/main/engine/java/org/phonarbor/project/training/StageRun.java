package org.phonarbor.project.training;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phonarbor.decode.BoundaryModel;
import org.phonarbor.feature.Analysis;
import org.phonarbor.format.htk.MlfFile;
import org.phonarbor.format.htk.StatsFile;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.model.ModelFolder;
import org.phonarbor.model.TrainedModel;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Checkpoint;
import org.phonarbor.project.Iteration;
import org.phonarbor.project.Project;
import org.phonarbor.project.StageFolder;
import org.phonarbor.project.StageStore;
import org.phonarbor.project.StageSummary;
import org.phonarbor.recipe.BoundaryLesson;
import org.phonarbor.recipe.References;
import org.phonarbor.recipe.StageKey;
import org.phonarbor.recipe.StageLog;
import org.phonarbor.recipe.StageModel;
import org.phonarbor.recipe.StepContext;
import org.phonarbor.recipe.TrainingData;
import org.phonarbor.score.BoundaryScore;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Modes;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.TrainingOptions;
import org.phonarbor.train.Bands;
import org.phonarbor.train.BaumWelch;
import org.phonarbor.train.EnergyStart;
import org.phonarbor.train.Example;
import org.phonarbor.train.Likelihood;
import org.phonarbor.train.Reestimation;
import org.phonarbor.train.Statistics;

/** Builds one stage: its change of structure, its iterations with their checkpoints, and its stored result. */
final class StageRun {
    /** The share of a stage's progress that comes before its iterations. */
    private static final double START_SHARE = 0.04;

    private final Project project;
    private final StageKey key;
    private final Settings settings;
    private final TrainingData data;
    private final Workers workers;
    private final TrainingListener listener;
    private final StageLog log;
    private final List<Iteration> iterations = new ArrayList<>();
    private final long startedAt = System.nanoTime();
    private final Bands bands;
    private final Checkpoints checkpoints;
    private double earlierSeconds;

    StageRun(Project project, StageKey key, TrainingData data, Workers workers, TrainingListener listener) {
        this.project = project;
        this.key = key;
        this.data = data;
        this.workers = workers;
        this.listener = listener;
        settings = data.inputs().fitted(project.settings()).limitedTo(key.covered());
        bands = key.step().bands(settings);
        checkpoints = new Checkpoints(project, key);
        log = new StageLog(warning -> listener.warn(key.name() + ": " + warning));
    }

    /** {@code earlier} gives the stages that it starts from, by name. */
    StageModel run(Function<String, StageModel> earlier, Progress progress) {
        try (checkpoints) {
            return build(earlier, progress);
        }
    }

    private StageModel build(Function<String, StageModel> earlier, Progress progress) {
        progress.describe(Messages.get("stage.starting", key.name()));
        log.add(key.stage().explanation());
        StepContext context = new StepContext(
                settings, data, place -> earlier.apply(key.step().parents().get(place)), workers, log);
        StageModel start = key.step().start(context, progress.part(0, START_SHARE));
        AcousticModel model = resume(start.model());
        listener.stageStarted(key.stage(), List.copyOf(iterations));

        Analysis.Frames frames = AnalysisSettings.analysisOf(settings).frames();
        List<Example> training =
                data.examples(start, data.inputs().training(), references(), frames, workers, progress);
        List<Example> heldOut =
                data.examples(start, data.inputs().heldOutEntries(), references(), frames, workers, progress);
        BaumWelch baumWelch = new BaumWelch(TrainingOptions.pruning(settings), workers);
        int count = key.stage().iterations(settings);
        Progress all = progress.part(START_SHARE, 1);
        while (true) {
            int number = iterations.size() + 1;
            progress.describe(Messages.get("stage.iterating", key.name(), number, count));
            Progress pass = all.part((number - 1.0) / count, (double) number / count);
            bands.beforeIteration(number);
            AcousticModel guided = key.step().guided(model, number, settings);
            Statistics statistics = baumWelch.gather(guarded(guided), training, bands, pass.part(0, 0.9));
            if (statistics.likelihood().frames() == 0) {
                throw Problem.of("stage.nothingAligned", key.name()).toException();
            }
            // A guided pass scores something else than the model, so the likelihood that is shown is measured apart.
            Likelihood seen = guided.equals(model)
                    ? statistics.likelihood()
                    : baumWelch.score(model, training, pass.part(0.9, 0.9));
            Likelihood unseen = baumWelch.score(model, heldOut, pass.part(0.9, 1));
            Reestimation.Result update = update(model, statistics, number);
            model = update.model();
            Iteration iteration = note(
                    data.withJacobian(seen, data.inputs().training(), model),
                    data.withJacobian(unseen, data.inputs().heldOutEntries(), model),
                    update,
                    number == count);
            if (number == count) {
                listener.iterationFinished(key.stage(), iteration);
                return finish(start.changedTo(model), statistics, progress.part(1, 1));
            }
            checkpoints.offer(
                    new Checkpoint(List.copyOf(iterations), List.copyOf(log.lines()), seconds(), model), bands);
            listener.iterationFinished(key.stage(), iteration);
        }
    }

    private References references() {
        return key.stage().isTaught(settings) ? data.inputs().references() : References.NONE;
    }

    private AcousticModel guarded(AcousticModel model) {
        return TrainingOptions.startsByEnergy(settings)
                        && model.transforms().entries().isEmpty()
                ? EnergyStart.guardTrimmed(
                        model, AnalysisSettings.analysisOf(settings), settings.is(Keys.START, Modes.Start.MAPPED))
                : model;
    }

    /** The parts of a model refuse a value that is not finite, and that becomes an error that names the iteration. */
    private Reestimation.Result update(AcousticModel model, Statistics statistics, int number) {
        InputException unsound =
                Problem.of("stage.notFinite", key.name(), number).toException();
        if (!Double.isFinite(statistics.likelihood().total())) {
            throw unsound;
        }
        try {
            return key.step().update(model, statistics, number, settings);
        } catch (IllegalArgumentException refused) {
            unsound.initCause(refused);
            throw unsound;
        }
    }

    private AcousticModel resume(AcousticModel start) {
        Optional<Checkpoint> checkpoint = Checkpoint.read(project, key, start, bands);
        checkpoint.ifPresent(earlier -> {
            iterations.addAll(earlier.iterations());
            log.replaceWith(earlier.log());
            earlierSeconds = earlier.seconds();
        });
        return checkpoint.map(Checkpoint::model).orElse(start);
    }

    private Iteration note(Likelihood training, Likelihood heldOut, Reestimation.Result update, boolean last) {
        int lost = training.skipped().size();
        Iteration iteration =
                new Iteration(iterations.size() + 1, training.perFrame(), heldOut.perFrame(), training.frames(), lost);
        iterations.add(iteration);
        log.add(Messages.get(
                "stage.log.iteration",
                iteration.number(),
                iteration.training(),
                update.flooredVariances(),
                update.droppedGaussians(),
                update.unchangedStates()));
        List<String> skipped = Stream.concat(training.skipped().stream(), heldOut.skipped().stream())
                .toList();
        skipped.forEach(id -> log.add(Messages.get("stage.log.skipped", id)));
        if (last && !skipped.isEmpty()) {
            log.warn(Messages.get("stage.log.stillSkipped", skipped.size(), skipped.get(0)));
        }
        return iteration;
    }

    private StageModel finish(StageModel trained, Statistics statistics, Progress progress) {
        AcousticModel model = trained.model();
        key.step().review(model, statistics, log);
        Optional<BoundaryLesson> lesson = key.stage().isForUse()
                        && !references().isEmpty()
                ? Optional.of(BoundaryLesson.of(model, AnalysisSettings.analysisOf(settings), data, workers, progress))
                : Optional.empty();
        float[] occupancy = new float[model.states().size()];
        IntStream.range(0, occupancy.length).forEach(state -> occupancy[state] = (float) statistics.occupancy(state));
        BoundaryModel boundaries = lesson.map(BoundaryLesson::boundaries).orElse(BoundaryModel.NONE);
        Map<String, String> records = new HashMap<>(log.attachments());
        // Only training knows how often each HMM occurred.
        records.put(ModelFolder.STATS, StatsFile.toText(model, statistics));
        records.put(StageFolder.LOG, String.join("\n", log.lines()) + "\n");
        if (key.step().choosesLabels()) {
            records.put(StageFolder.LABELS, MlfFile.toText(trained.labels()));
        }
        StageSummary summary = new StageSummary(
                key.name(),
                project.variantName(),
                project.models(),
                model.states().size(),
                model.gaussianCount(),
                trained.threshold(),
                seconds(),
                iterations,
                lesson.map(BoundaryLesson::heldOut).orElse(BoundaryScore.NONE));
        TrainedModel whole = new TrainedModel(
                model, project.analysis(), boundaries, data.inputs().lexicon(), () -> occupancy, Map.of());
        StageSummary saved = new StageStore(project).save(key, whole, records, summary);
        checkpoints.discard();
        listener.stageFinished(key.stage(), saved);
        return new StageModel(model, trained.labels(), () -> occupancy, trained.threshold());
    }

    private double seconds() {
        return earlierSeconds + (System.nanoTime() - startedAt) / 1e9;
    }
}
