package org.phonarbor.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.Finding;
import org.phonarbor.project.Project;
import org.phonarbor.project.StageSummary;
import org.phonarbor.project.Use;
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

    /** Trains no further than a stage, such as {@code mono-2}. One that the settings leave out is switched on. */
    public Training trainUntil(String stage) {
        return run(current().including(stage), stage);
    }

    /**
     * The project's model. It aligns and is exported as the stage that places boundaries best, and recognises as the
     * one that recognises best. The warnings of its results say if a change has put a later stage out of use.
     */
    public Model model() {
        Variant read = read();
        return new Model(workbench, ReadyModel.of(read, Use.ALIGNING), () -> ReadyModel.of(read, Use.RECOGNISING));
    }

    /** A trained stage by its name. A stale one is used as it was trained, with a warning. */
    public Model model(String stage) {
        ReadyModel named = ReadyModel.of(read(), stage);
        return new Model(workbench, named, () -> named);
    }

    private Training run(Project project, @Nullable String until) {
        List<String> warnings = new ArrayList<>();
        Variant trained = new TrainingJob(project, workbench.workers(), TrainingListener.warningsTo(warnings::add))
                .run(until, workbench.progress());
        return new Training(trained.finished(), List.copyOf(warnings));
    }

    private Project current() {
        return Project.open(folder).variant(variant);
    }

    private Variant read() {
        return Variant.read(current(), workbench.workers(), workbench.progress());
    }
}
