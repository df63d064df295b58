package org.phonarbor.project.training;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.phonarbor.corpus.Piece;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.cut.Cutter;
import org.phonarbor.cut.FirstModel;
import org.phonarbor.cut.Hearing;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.PhoneMap;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.model.StartModel;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.InputSources;
import org.phonarbor.project.Project;
import org.phonarbor.project.ProjectInputs;
import org.phonarbor.project.ProjectLock;
import org.phonarbor.project.StageStore;
import org.phonarbor.project.corrections.StoredCuts;
import org.phonarbor.recipe.ImportStep;
import org.phonarbor.recipe.TrainingInputs;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.TrainingOptions;

/** Cuts a project's long utterances, with its imported model or else with one that is learnt for the purpose. */
public record CuttingJob(Project project, Workers workers) {
    private static final double LEARNING_SHARE = 0.5;

    /** Cuts what has not been cut, and returns the inputs with the pieces. */
    public TrainingInputs run(Progress progress) {
        return ProjectLock.holding(
                project, () -> cut(ProjectInputs.read(project, workers, progress.part(0, 0.1)), progress.part(0.1, 1)));
    }

    /** The caller holds the project's lock. */
    TrainingInputs cut(TrainingInputs inputs, Progress progress) {
        InputException.throwIfAny(inputs.obstacles());
        List<Utterance> uncut = inputs.checked().uncut();
        if (uncut.isEmpty()) {
            return inputs;
        }
        progress.describe(Messages.get("project.cutting", uncut.size()));
        List<List<Piece>> pieces = cutterFor(inputs, progress.part(0, LEARNING_SHARE))
                .cut(uncut, workers, progress.part(LEARNING_SHARE, 0.95));
        Lexicon dictionary = new InputSources(project).dictionary(new ArrayList<>());
        IntStream.range(0, uncut.size())
                .forEach(i -> new StoredCuts(project.folder()).save(uncut.get(i), pieces.get(i), dictionary));
        return ProjectInputs.read(project, workers, progress.part(0.95, 1));
    }

    private Cutter cutterFor(TrainingInputs inputs, Progress progress) {
        Settings settings = project.settings();
        if (settings.has(Keys.IMPORTED)) {
            AcousticModel imported =
                    new StageStore(project).folderOf(ImportStep.keyIn(settings)).model();
            return new Cutter(
                    imported,
                    Hearing.of(imported, project.analysis()),
                    inputs.lexicon(),
                    new StoredCuts(project.folder())::latestOf);
        }
        // The cuts outlast any change of settings, so they follow none but the sounds of the phones.

        PhoneMap map = PhoneMap.of(inputs.lexicon().phones(), settings.get(Keys.PHONE_MAP));
        return new FirstModel(
                        StartModel.forCutting(),
                        map,
                        inputs.lexicon(),
                        TrainingOptions.pruning(Settings.DEFAULTS),
                        workers)
                .cutterFor(
                        inputs.checked().uncut(),
                        inputs.usable().stream()
                                .filter(each -> each.recording().hasSound())
                                .toList(),
                        new StoredCuts(project.folder())::latestOf,
                        progress);
    }
}
