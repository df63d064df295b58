package org.phonarbor.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.Finding;
import org.phonarbor.project.Project;
import org.phonarbor.project.StageStatus;
import org.phonarbor.project.StageSummary;
import org.phonarbor.project.Variant;
import org.phonarbor.project.training.TrainingJob;
import org.phonarbor.project.training.TrainingListener;
import org.phonarbor.settings.Keys;
import org.phonarbor.use.ReadyModel;

/** A project on the disk. Each call reads its settings again, so it sees what the window or a command has saved. */
public final class ModelProject {
    private final Workbench workbench;
    private final Path folder;
    private final String variant;

    /**
     * What a training left.
     *
     * @param stages those that are up to date, in order, with their likelihoods
     * @param warnings what was built otherwise than asked, or left out
     */
    public record Training(List<StageSummary> stages, List<String> warnings) {}

    ModelProject(Workbench workbench, Project project) {
        this.workbench = workbench;
        folder = project.folder();
        variant = project.variantName();
    }

    /** A setting's value, as a user would type it. */
    public String get(String key) {
        return current().settings().text(Keys.named(key));
    }

    /** Saves a setting. Only the stages that depend on it become stale. */
    public void set(String key, String value) {
        Project project = current();
        project.save(project.settings().withAssigned(Map.of(key, value), project::textFor));
    }

    /** A variant of this project, which is created with the present settings if it does not exist. */
    public ModelProject variant(String name) {
        Project project = current();
        boolean exists = name.equals(Project.MAIN)
                || name.isEmpty()
                || project.variantNames().contains(name);
        return new ModelProject(workbench, exists ? project.variant(name) : project.saveAs(name, project.settings()));
    }

    /** Everything that is wrong with the corpus and the dictionary, the gravest first. */
    public List<Finding> check() {
        return read().inputs().findings();
    }

    /** Builds every stage that is missing or stale. A cancelled training resumes at its last finished iteration. */
    public Training train() {
        return run(current(), null);
    }

    /** Trains no further than a stage, such as {@code mono-2}. An optional one, such as {@code ptm}, is switched on. */
    public Training trainUntil(String stage) {
        return run(current().including(stage), stage);
    }

    /**
     * The stage that {@code align.stage} chooses: by default, the last that is up to date. The warnings of its results
     * say if a change has put a later one out of use.
     */
    public Model model() {
        return new Model(workbench, ReadyModel.of(read(), null));
    }

    /** A trained stage by its name. A stale one is used as it was trained, with a warning. */
    public Model model(String stage) {
        return new Model(workbench, ReadyModel.of(read(), stage));
    }

    private Training run(Project project, @Nullable String until) {
        List<String> warnings = new ArrayList<>();
        List<StageStatus> stages = new TrainingJob(
                        project, workbench.workers(), TrainingListener.warningsTo(warnings::add))
                .run(until, workbench.progress());
        return new Training(
                stages.stream()
                        .filter(status -> status.state() == StageStatus.State.DONE)
                        .map(StageStatus::summary)
                        .filter(Objects::nonNull)
                        .toList(),
                List.copyOf(warnings));
    }

    private Project current() {
        return Project.open(folder).variant(variant);
    }

    private Variant read() {
        return Variant.read(current(), workbench.workers(), workbench.progress());
    }
}
