package org.phonarbor.project.training;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.Folders;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.Variant;
import org.phonarbor.project.corrections.AddedPronunciations;
import org.phonarbor.project.corrections.CorrectedSexes;
import org.phonarbor.project.corrections.CorrectedTexts;
import org.phonarbor.project.corrections.StoredPlaces;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;

/** A project in a temporary folder, which trains one set of settings after another and keeps only the last. */
public final class ScratchProject implements AutoCloseable {
    private final Path folder;
    private final Workers workers;

    /** An interrupt from the terminal ends the program without closing anything. */
    private final Thread onExit;

    /** @param source the project whose corrected texts and added pronunciations apply, if there is one */
    public ScratchProject(Optional<Project> source, Workers workers) {
        this.workers = workers;
        try {
            folder = Files.createTempDirectory("phonarbor-");
        } catch (IOException failure) {
            throw Problem.from(failure, Path.of(System.getProperty("java.io.tmpdir")))
                    .toException();
        }
        Path created = folder;
        onExit = new Thread(() -> Folders.discard(created));
        Runtime.getRuntime().addShutdownHook(onExit);
        source.ifPresent(this::copyCorrections);
    }

    private void copyCorrections(Project project) {
        Path added = new AddedPronunciations(project.folder()).file();
        Path texts = new CorrectedTexts(project.folder()).file();
        List<Path> files = new ArrayList<>(List.of(
                added,
                added.resolveSibling(AddedPronunciations.REPLACED),
                new CorrectedSexes(project.folder()).file(),
                texts));
        for (Path path : Files.exists(texts) ? new StoredPlaces(project.folder()).paths() : List.<Path>of()) {
            files.add(path);
            files.addAll(Folders.list(path));
        }
        for (Path file : files) {
            if (Files.isRegularFile(file)) {
                AtomicFile.writeCache(folder.resolve(project.folder().relativize(file)), out -> Files.copy(file, out));
            }
        }
    }

    /** Settings of a project as they hold in any folder: with absolute paths, and no model of its own. */
    public static Settings detached(Settings own, Project project) {
        Settings settings = own.with(Keys.IMPORTED, "");
        for (Setting<?> setting : Keys.all()) {
            String text = own.text(setting);
            settings = setting.isPath(text)
                    ? settings.withText(setting, project.resolve(text).toString())
                    : settings;
        }
        return settings;
    }

    /** Trains up to a stage. What the last settings share with these is not trained again. */
    public Variant train(Settings settings, String until, Progress progress) {
        Project project =
                Project.existsAt(folder) ? Project.open(folder).save(settings) : Project.create(folder, settings);
        try {
            return new TrainingJob(project, workers, TrainingListener.NONE).run(until, progress);
        } catch (InputException failure) {
            // The user has never seen this folder.
            throw new InputException(failure.problems().stream()
                    .map(problem -> project.file().equals(problem.file()) ? problem.at(null, 0) : problem)
                    .toList());
        }
    }

    @Override
    public void close() {
        Folders.discard(folder);
        try {
            Runtime.getRuntime().removeShutdownHook(onExit);
        } catch (IllegalStateException endingAlready) {
            // The hook is at work, and finds nothing left.
        }
    }
}
