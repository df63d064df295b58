package org.phonarbor.cli;

import org.phonarbor.message.Messages;
import org.phonarbor.progress.Workers;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The option {@code --threads}. */
final class ThreadOptions {
    private static final int MOST_THREADS = 1024;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(names = "--threads", paramLabel = "N")
    private int threads = Workers.allCores().threads();

    Workers workers() {
        if (threads < 1 || threads > MOST_THREADS) {
            throw new ParameterException(spec.commandLine(), Messages.get("cli.threads", MOST_THREADS));
        }
        return new Workers(threads);
    }
}
