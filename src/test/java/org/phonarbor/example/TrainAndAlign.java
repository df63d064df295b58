package org.phonarbor.example;

import java.nio.file.Path;
import org.phonarbor.align.CorpusAlignment;
import org.phonarbor.corpus.Segment;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.Variant;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.project.training.TrainingJob;
import org.phonarbor.project.training.TrainingListener;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.use.AlignmentRun;
import org.phonarbor.use.ReadyModel;

/** The example that release 0a7c375 printed in its manual, which must go on working as it is. */
public final class TrainAndAlign {
    private TrainAndAlign() {}

    /** Takes a new folder for the project, the corpus and the dictionary. */
    public static void main(String[] paths) {
        Settings settings = Preset.STANDARD
                .settings()
                .with(Keys.CORPUS, Path.of(paths[1]).toAbsolutePath().toString())
                .with(Keys.DICTIONARY, Path.of(paths[2]).toAbsolutePath().toString());
        Project project = Project.create(Path.of(paths[0]), settings);
        Workers workers = Workers.allCores();
        new TrainingJob(project, workers, TrainingListener.NONE).run("mono-2", Progress.NONE);

        ReadyModel model = ReadyModel.of(Variant.read(project, workers, Progress.NONE), "mono-2");
        CorpusAlignment alignment =
                AlignmentRun.of(model, workers, Progress.NONE).alignment();
        for (Segment word : alignment.utterances().get(0).require().words()) {
            System.out.println(word.start() + "\t" + word.text());
        }
    }
}
