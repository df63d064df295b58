package org.phonarbor.project.training;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.phonarbor.cache.FeatureCache;
import org.phonarbor.corpus.Finding;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.math.KernelWarmUp;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Checkpoint;
import org.phonarbor.project.DamagedStages;
import org.phonarbor.project.Project;
import org.phonarbor.project.ProjectInputs;
import org.phonarbor.project.ProjectLock;
import org.phonarbor.project.StageFolder;
import org.phonarbor.project.StageStore;
import org.phonarbor.project.StageSummary;
import org.phonarbor.project.Variant;
import org.phonarbor.recipe.Stage;
import org.phonarbor.recipe.StageKey;
import org.phonarbor.recipe.StageModel;
import org.phonarbor.recipe.StagePlan;
import org.phonarbor.recipe.TrainingData;
import org.phonarbor.recipe.TrainingInputs;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.TrainingOptions;

/** Builds the stages of a project that are missing or stale, in order. */
public final class TrainingJob {
    private static final double CHECK_SHARE = 0.04;
    private static final double CUTTING_SHARE = 0.4;

    private static final Set<Finding.Kind> FOUND_BY_CUTTING =
            Set.of(Finding.Kind.UNTRANSCRIBED, Finding.Kind.UNSPOKEN, Finding.Kind.BAD_TEXT);

    private final Project project;
    private final Workers workers;
    private final TrainingListener listener;
    private final StageStore store;

    public TrainingJob(Project project, Workers workers, TrainingListener listener) {
        this.project = project;
        this.workers = workers;
        this.listener = listener;
        store = new StageStore(project);
    }

    /**
     * Trains, and returns the variant as it then stands. Cancelling loses only the current iteration.
     *
     * @param until the last stage to build; null for all
     */
    public Variant run(@Nullable String until, Progress progress) {
        return runOn(part -> ProjectInputs.read(project, workers, part), until, progress);
    }

    /** Trains on what {@code reading} gives, for a caller that has just read the inputs. */
    public Variant runOn(Function<Progress, TrainingInputs> reading, @Nullable String until, Progress progress) {
        KernelWarmUp.start();
        return ProjectLock.holding(project, () -> {
            TrainingInputs read = reading.apply(progress.part(0, CHECK_SHARE));
            double prepared = read.checked().uncut().isEmpty() ? CHECK_SHARE : CUTTING_SHARE;
            TrainingInputs inputs = new CuttingJob(project, workers).cut(read, progress.part(CHECK_SHARE, prepared));
            InputException.throwIfAny(inputs.obstacles());
            StagePlan plan = project.planFor(inputs);
            List<StageKey> wanted = until == null
                    ? plan.keys()
                    : plan.until(project.stageNamed(until).name());
            listener.inputsRead(inputs);

            for (Finding finding : prepared > CHECK_SHARE ? inputs.findings() : List.<Finding>of()) {
                if (FOUND_BY_CUTTING.contains(finding.kind())) {
                    listener.warn(finding.problem().toString());
                }
            }
            // A damaged stage is only a warning here. The run stops later if it has to read that stage.
            List<StageSummary> stored =
                    wanted.stream().flatMap(key -> store.find(key).stream()).toList();
            DamagedStages.among(stored, progress).values().forEach(problem -> listener.warn(problem.toString()));
            List<StageKey> missing = wanted.stream()
                    .filter(key -> key.stage().hasModel() && store.find(key).isEmpty())
                    .toList();
            build(inputs, plan, missing, progress.part(prepared, 1));
            Variant trained = Variant.of(project, inputs);
            tidy(trained, progress);
            return trained;
        });
    }

    private void build(TrainingInputs inputs, StagePlan plan, List<StageKey> missing, Progress progress) {
        StageKey featureKey = plan.get(Stage.FEATURES);

        Path cached = project.cache().folder().resolve(featureKey.fileName());
        double done = Files.isRegularFile(cached) ? 0.01 : featureKey.step().cost();
        double total =
                done + missing.stream().mapToDouble(key -> key.step().cost()).sum();
        try (FeatureCache features = FeatureCache.open(
                cached, inputs.usable(), project.analysis(), workers, progress.part(0, done / total))) {

            listener.featuresReady(featureKey.stage());
            TrainingData data =
                    new TrainingData(inputs, features, TrainingOptions.hasOptionalEdges(project.settings()));
            Map<String, StageModel> latest = Map.of();
            for (StageKey key : missing) {
                Map<String, StageModel> inMemory = latest;
                Progress part = progress.part(done / total, (done + key.step().cost()) / total);
                Function<String, StageModel> earlier =
                        name -> Objects.requireNonNullElseGet(inMemory.get(name), () -> load(plan, name, part));
                latest = Map.of(key.name(), new StageRun(project, key, data, workers, listener).run(earlier, part));
                done += key.step().cost();
            }
        }
    }

    /** Removes what this run has replaced, and nothing that another variant uses. */
    private void tidy(Variant trained, Progress progress) {
        List<Variant> variants = Variant.besides(trained, workers, progress);
        Set<String> inUse = variants.stream()
                .flatMap(variant -> variant.fileNames().stream())
                .collect(Collectors.toSet());
        FeatureCache.discardOthers(project.cache().folder(), inUse);
        Checkpoint.discardOthers(project, inUse);
        store.discardUnused(variants, stage -> trained.finished(stage).isPresent());
    }

    /** Stored models read back exactly, so a stage comes out the same whether its parent was in memory or not. */
    private StageModel load(StagePlan plan, String name, Progress progress) {
        StageKey key = plan.get(name);
        StageFolder folder = store.folderOf(key);
        AcousticModel model = folder.model();
        progress.checkCancelled();
        if (key.stage().isImported()
                && !AnalysisSettings.analysisOf(folder.settings()).equals(project.analysis())) {
            throw Problem.of("stage.importAnalysis").in(project.file()).toException();
        }
        Map<String, List<String>> labels = plan.labellerOf(key)
                .map(labeller -> store.folderOf(labeller).labels())
                .orElse(Map.of());
        return new StageModel(
                model, labels, () -> folder.occupancy(model), folder.summary().threshold());
    }
}
