package org.phonarbor.cli;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.phonarbor.edit.CorrectionTrial;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.DamagedStages;
import org.phonarbor.project.Project;
import org.phonarbor.project.Variant;
import org.phonarbor.project.settings.NewDefaults;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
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

    @Option(names = "--new-defaults")
    private boolean newDefaults;

    @Mixin
    private SettingOptions assignments = new SettingOptions();

    @Override
    public Integer call() {
        Workers workers = workers();
        Project chosen = project.openWith(assignments);
        Project given = newDefaults ? NewDefaults.save(chosen, Progress.NONE) : chosen;
        Project opened = until == null ? given : given.including(until);
        for (Setting<?> setting : Keys.all()) {
            if (!opened.settings().get(setting).equals(given.settings().get(setting))) {
                String value = opened.settings().text(setting);
                terminal.remark(Messages.get("cli.addedStage", requireNonNull(until), setting.key(), value));
            }
        }
        if (repair) {
            DamagedStages.discard(Variant.read(opened, workers, Progress.NONE), Progress.NONE);
        }
        Optional<CorrectionTrial> trial =
                corrections ? Optional.of(CorrectionTrial.begin(opened, workers, Progress.NONE)) : Optional.empty();
        Variant trained = new TrainingReport(terminal, json)
                .train(trial.map(CorrectionTrial::project).orElse(opened), workers, until);
        trial.map(begun -> begun.conclude(trained, workers, Progress.NONE))
                .ifPresent(json ? terminal::remark : terminal::print);
        if (newDefaults || opened.isOfEarlierFormat()) {
            terminal.offerNewDefaults(Project.open(opened.folder()));
        }
        return Terminal.DONE;
    }
}
