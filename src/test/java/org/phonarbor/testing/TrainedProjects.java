package org.phonarbor.testing;

import java.nio.file.Path;
import org.phonarbor.io.Folders;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.TrainingJob;
import org.phonarbor.project.TrainingListener;
import org.phonarbor.project.Variant;
import org.phonarbor.project.settings.Keys;
import org.phonarbor.project.settings.Settings;

/** Trained projects, ready to be looked at: small ones on synthetic speech, and the reference recipe. */
public final class TrainedProjects {
    private static Project reference;

    private TrainedProjects() {}

    /** The reference recipe on AN4, trained once for all tests. They must not change it. */
    public static synchronized Project referenceRecipe() {
        Path an4 = ReferenceData.path("corpora/an4");
        if (reference == null) {
            Path folder = Path.of("target/reference-recipe");
            Folders.discard(folder);
            Project project = Project.create(
                    folder,
                    Settings.DEFAULTS
                            .with(Keys.CORPUS, an4 + "/train")
                            .with(Keys.DICTIONARY, an4 + "/an4.dict")
                            .with(Keys.QUESTIONS, an4 + "/questions.hed")
                            .with(Keys.HELD_OUT, 0.0));
            reference = trained(project).project();
        }
        return reference;
    }

    public static Variant trained(Project project) {
        new TrainingJob(project, Workers.allCores(), TrainingListener.NONE).run(null, Progress.NONE);
        return Variant.read(project, Workers.allCores(), Progress.NONE);
    }

    public static Project in(Path root) {
        return trained(Project.create(
                        root.resolve("project"),
                        SyntheticCorpus.write(root, 10, 8).settings()))
                .project();
    }
}
