package org.phonarbor.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.function.Function;
import org.phonarbor.io.Folders;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.ModelExport;
import org.phonarbor.project.Project;
import org.phonarbor.project.Use;
import org.phonarbor.project.Variant;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.project.training.TrainingJob;
import org.phonarbor.project.training.TrainingListener;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.use.ReadyModel;

/** Trained projects, ready to be looked at. Each is trained once in a build, by the first test JVM that asks for it. */
public final class TrainedProjects {
    private static final Path SHARED = Path.of("target/shared-projects").toAbsolutePath();

    /** Maven names the build. Without it, each JVM trains for itself. */
    private static final String BUILD = System.getProperty(
            "phonarbor.build", "pid " + ProcessHandle.current().pid());

    private TrainedProjects() {}

    /** The reference recipe on AN4. Tests must not change it. */
    public static Project referenceRecipe() {
        Path an4 = ReferenceData.path("corpora/an4");
        return shared(
                "reference-recipe",
                root -> Preset.STANDARD
                        .settings()
                        .with(Keys.CORPUS, an4 + "/train")
                        .with(Keys.DICTIONARY, an4 + "/an4.dict")
                        .with(Keys.QUESTIONS, an4 + "/questions.hed")
                        .with(Keys.HELD_OUT, 0.0));
    }

    public static Variant trained(Project project) {
        new TrainingJob(project, Workers.allCores(), TrainingListener.NONE).run(null, Progress.NONE);
        return Variant.read(project, Workers.allCores(), Progress.NONE);
    }

    /** A test's own copy of a small project on synthetic speech, with its corpus and its dictionary. */
    public static Project in(Path root) {
        Project original = shared(
                "synthetic", folder -> SyntheticCorpus.write(folder, 10, 8).settings());
        try {
            TestFiles.copyTree(original.folder().getParent(), root);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return Project.open(root.resolve("project"))
                .save(original.settings()
                        .with(
                                Keys.CORPUS,
                                root.resolve("corpus").toAbsolutePath().toString())
                        .with(
                                Keys.DICTIONARY,
                                root.resolve("words.dict").toAbsolutePath().toString()));
    }

    private static synchronized Project shared(String name, Function<Path, Settings> settingsIn) {
        Path root = SHARED.resolve(name);
        Path stamp = SHARED.resolve(name + ".build");
        Folders.create(SHARED);
        try (FileChannel channel =
                FileChannel.open(SHARED.resolve(name + ".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            channel.lock();
            if (!Files.exists(stamp) || !Files.readString(stamp).equals(BUILD)) {
                Folders.discard(root);
                trained(Project.create(root.resolve("project"), settingsIn.apply(root)));
                Files.writeString(stamp, BUILD);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return Project.open(root.resolve("project"));
    }

    /** Exports the named stage or, for null, the one that aligns. */
    public static ModelExport.Result export(Project project, String stage, Path folder) {
        Variant variant = Variant.read(project, Workers.allCores(), Progress.NONE);
        return ReadyModel.of(variant.stageFor(Use.ALIGNING, Optional.ofNullable(stage)))
                .export(folder, Progress.NONE);
    }
}
