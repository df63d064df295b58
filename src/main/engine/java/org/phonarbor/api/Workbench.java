package org.phonarbor.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.phonarbor.model.ModelFiles;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.settings.NewProject;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.settings.Settings;
import org.phonarbor.use.ReadyModel;

/**
 * Creates and opens projects and models. All their work runs on its threads and reports to its progress.
 *
 * <pre>{@code
 * ModelProject project = new Workbench().create(folder, corpus, Map.of("dictionary.file", "words.dict"));
 * project.train();
 * project.model().align().writeTextGrids(grids);
 * }</pre>
 *
 * @param threads how many to work on; the results are the same for any number
 * @param progress follows each piece of work from 0 to 1, and can cancel it
 */
public record Workbench(int threads, Progress progress) {
    /** A workbench that uses every core and reports to nobody. */
    public Workbench() {
        this(Workers.allCores().threads(), Progress.NONE);
    }

    /**
     * Creates a project with the defaults, which are made for placing boundaries, as {@link #create(Path, Path, Preset,
     * Map)} describes.
     */
    public ModelProject create(Path folder, Path corpus, Map<String, String> settings) {
        return create(folder, corpus, Preset.ALIGNMENT, settings);
    }

    /**
     * Creates a project, as the command {@code new} does. Without {@code dictionary.file}, it takes the dictionary that
     * lies in or beside the corpus.
     *
     * @param folder where the project is stored; it may not hold one yet
     * @param corpus the folder of recordings and transcripts
     * @param settings values by key, as the manual lists them; a relative path starts at the working folder
     */
    public ModelProject create(Path folder, Path corpus, Preset preset, Map<String, String> settings) {
        UnaryOperator<Settings> choices = given -> given.withAssigned(settings, Path::toString);
        return new ModelProject(
                this, NewProject.create(folder, corpus, preset, List.of(), choices, remark -> {}, progress));
    }

    /** Opens a project that the window, the command line or a program has made. */
    public ModelProject open(Path folder) {
        return new ModelProject(this, Project.open(folder));
    }

    /** Opens a model: that of a project, an exported folder, or a model file of HTK or Julius. */
    public Model openModel(Path path) {
        if (Project.existsAt(path)) {
            return open(path).model();
        }
        ReadyModel files = ReadyModel.of(ModelFiles.of(path).read(null));
        return new Model(this, files, () -> files);
    }

    Workers workers() {
        return new Workers(threads);
    }
}
