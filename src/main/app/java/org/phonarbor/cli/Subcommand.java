package org.phonarbor.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.phonarbor.edit.EditHistory;
import org.phonarbor.io.OutputFile;
import org.phonarbor.message.Messages;
import org.phonarbor.project.Project;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.ArgSpec;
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

    /** Where a result is to go. It is checked at once, so that no work is lost to a name that is taken. */
    OutputFile output(Path file) {
        return outputOf(spec, file);
    }

    Optional<OutputFile> outputIfGiven(@Nullable Path file) {
        return Optional.ofNullable(file).map(this::output);
    }

    /** Every other path on the command line counts as an input, and so do the files of a project among them. */
    static OutputFile outputOf(CommandSpec command, Path file) {
        List<Path> given = new ArrayList<>();
        for (ArgSpec argument :
                new LinkedHashSet<>(command.commandLine().getParseResult().matchedArgs())) {
            argument.typedValues().stream()
                    .filter(Path.class::isInstance)
                    .map(Path.class::cast)
                    .forEach(given::add);
        }
        given.remove(file);
        List<Path> inputs = new ArrayList<>();
        for (Path path : given) {
            inputs.add(path);
            inputs.addAll(Project.existsAt(path) ? Project.open(path).paths() : List.of());
        }
        return new OutputFile(file, inputs, false).checked();
    }

    /** Makes a change to a project, as a step that the window can undo. */
    static <T> T edit(Project project, Supplier<T> change) {
        return new EditHistory(project).record(new EditHistory.Label("window.edit.command", "", true), change);
    }

    /** The error for options that do not go together. */
    ParameterException misuse(String key, Object... arguments) {
        return new ParameterException(spec.commandLine(), Messages.get(key, arguments));
    }
}
