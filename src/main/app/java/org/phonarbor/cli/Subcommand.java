package org.phonarbor.cli;

import java.util.concurrent.Callable;
import org.phonarbor.message.Messages;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What every command has: a terminal, {@code --json} and {@code --help}. */
@Command(sortOptions = false)
abstract class Subcommand implements Callable<Integer> {
    /** Puts the options of every command after its own, in the help. */
    static final int LAST = 100;

    @SuppressWarnings("NullAway.Init") // It is set before the command runs.
    Terminal terminal;

    @Spec
    CommandSpec spec;

    @Option(names = "--json", order = LAST + 1)
    boolean json;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            order = LAST + 2)
    boolean help;

    Subcommand on(Terminal output) {
        terminal = output;
        return this;
    }

    Overrides overrides() {
        return new Overrides(spec);
    }

    /** The error for options that do not go together. */
    ParameterException misuse(String key, Object... arguments) {
        return new ParameterException(spec.commandLine(), Messages.get(key, arguments));
    }
}
