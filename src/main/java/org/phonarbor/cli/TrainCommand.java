package org.phonarbor.cli;

import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Workers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code train}: builds what is stale. */
@Command(name = "train", sortOptions = false)
final class TrainCommand implements Callable<Integer> {
    private static final int MOST_THREADS = 1024;

    private final Terminal terminal;

    @Spec
    private CommandSpec spec;

    @Mixin
    private ProjectOptions project = new ProjectOptions();

    @Option(names = "--until", paramLabel = "STAGE")
    private @Nullable String until;

    @Option(names = "--threads", paramLabel = "N")
    private int threads = Workers.allCores().threads();

    @Mixin
    private SettingOptions assignments = new SettingOptions();

    @Mixin
    private CommonOptions common = new CommonOptions();

    TrainCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        if (threads < 1 || threads > MOST_THREADS) {
            throw new ParameterException(spec.commandLine(), Messages.get("cli.threads", MOST_THREADS));
        }
        new TrainingReport(terminal, common.json()).train(project.openWith(assignments), new Workers(threads), until);
        return Terminal.DONE;
    }
}
