package org.phonarbor.cli;

import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.phonarbor.progress.Workers;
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
        new TrainingReport(terminal, common.json()).train(project.openWith(assignments), workers, until);
        return Terminal.DONE;
    }
}
