package org.phonarbor.cli;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.DamagedStages;
import org.phonarbor.project.Project;
import org.phonarbor.project.Variant;
import org.phonarbor.project.settings.ModelSizes;
import org.phonarbor.use.CorrectionTrial;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code train}: builds what is stale. */
@Command(name = "train")
final class TrainCommand extends ThreadedCommand {

    @Mixin
    private ProjectOptions project = new ProjectOptions();

    @Option(names = "--until", paramLabel = "STAGE")
    private @Nullable String until;

    @Option(names = "--repair")
    private boolean repair;

    @Option(names = "--corrections")
    private boolean corrections;

    @Mixin
    private SettingOptions assignments = new SettingOptions();

    @Override
    public Integer call() {
        Workers workers = workers();
        Project given = project.openWith(assignments);
        Project opened = until == null ? given : given.including(until);
        if (!ModelSizes.of(opened.settings()).equals(ModelSizes.of(given.settings()))) {
            terminal.remark(Messages.get(
                    "cli.addedPtm", ModelSizes.of(opened.settings()).codebook()));
        }
        if (repair) {
            DamagedStages.discard(Variant.read(opened, workers, Progress.NONE), Progress.NONE);
        }
        Optional<CorrectionTrial> trial =
                corrections ? Optional.of(CorrectionTrial.begin(opened, workers, Progress.NONE)) : Optional.empty();
        new TrainingReport(terminal, json)
                .train(trial.map(CorrectionTrial::project).orElse(opened), workers, until);
        trial.map(begun -> begun.conclude(workers, Progress.NONE)).ifPresent(json ? terminal::remark : terminal::print);
        return Terminal.DONE;
    }
}
