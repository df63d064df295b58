package org.phonarbor.cli;

import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.DamagedStages;
import org.phonarbor.project.ModelSizes;
import org.phonarbor.project.Project;
import org.phonarbor.project.Stage;
import org.phonarbor.project.Variant;
import org.phonarbor.project.settings.Keys;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code train}: builds what is stale. */
@Command(name = "train", sortOptions = false)
final class TrainCommand implements Callable<Integer> {

    private final Terminal terminal;

    @Mixin
    private ProjectOptions project = new ProjectOptions();

    @Option(names = "--until", paramLabel = "STAGE")
    private @Nullable String until;

    @Option(names = "--repair")
    private boolean repair;

    @Mixin
    private ThreadOptions threads = new ThreadOptions();

    @Mixin
    private SettingOptions assignments = new SettingOptions();

    @Mixin
    private CommonOptions common = new CommonOptions();

    TrainCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Workers workers = threads.workers();
        Project opened = project.openWith(assignments);
        if (Stage.PTM.equals(until)
                && opened.settings().isDefault(Keys.PTM_MIXTURES)
                && Stage.hasTying(opened.settings())) {
            opened = opened.save(opened.settings().with(Keys.PTM_MIXTURES, ModelSizes.FULL.codebook()));
            terminal.remark(Messages.get("cli.addedPtm", ModelSizes.FULL.codebook()));
        }
        if (opened.settings().isDefault(Keys.IMPORTED)
                && (Stage.DISCRETE.equals(until) || Stage.SEMI_CONTINUOUS.equals(until))) {
            opened = opened.save(
                    opened.settings().with(Stage.DISCRETE.equals(until) ? Keys.DISCRETE : Keys.SEMI_CONTINUOUS, true));
        }
        if (repair) {
            DamagedStages.discard(Variant.read(opened, workers, Progress.NONE), Progress.NONE);
        }
        new TrainingReport(terminal, common.json()).train(opened, workers, until);
        return Terminal.DONE;
    }
}
