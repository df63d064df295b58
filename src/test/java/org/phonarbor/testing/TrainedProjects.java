package org.phonarbor.testing;

import java.nio.file.Path;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.TrainingJob;
import org.phonarbor.project.TrainingListener;

/** Small projects on synthetic speech, ready to be looked at. */
public final class TrainedProjects {
    private TrainedProjects() {}

    public static Project in(Path root) {
        Project project = Project.create(
                root.resolve("project"), SyntheticCorpus.write(root, 10, 8).settings());
        new TrainingJob(project, Workers.allCores(), TrainingListener.NONE).run(null, Progress.NONE);
        return project;
    }
}
