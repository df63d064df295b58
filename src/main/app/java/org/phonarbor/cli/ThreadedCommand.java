package org.phonarbor.cli;

import org.phonarbor.progress.Workers;
import picocli.CommandLine.Option;

/** A command with the option {@code --threads}. */
abstract class ThreadedCommand extends Subcommand {
    private static final int MAX_THREADS = 1024;

    @Option(names = "--threads", paramLabel = "N", order = LAST)
    private int threads = Workers.allCores().threads();

    Workers workers() {
        if (threads < 1 || threads > MAX_THREADS) {
            throw misuse("cli.threads", MAX_THREADS);
        }
        return new Workers(threads);
    }
}
