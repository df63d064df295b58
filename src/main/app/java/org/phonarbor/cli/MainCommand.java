package org.phonarbor.cli;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.phonarbor.launch.FaultLog;
import org.phonarbor.math.MixtureMath;
import org.phonarbor.message.Messages;
import org.phonarbor.message.NearMatch;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.settings.Sample;
import org.phonarbor.ui.Desktop;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code phonarbor [PROJECT]}: opens the window. */
@Command(
        name = "phonarbor",
        mixinStandardHelpOptions = true,
        versionProvider = MainCommand.Version.class,
        sortOptions = false)
final class MainCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "PROJECT", arity = "0..1", descriptionKey = "project")
    private @Nullable Path folder;

    @Option(names = "--sample", paramLabel = "NAME")
    private @Nullable String sample;

    @Option(names = "--bug-report")
    private boolean bugReport;

    MainCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        if (bugReport) {
            terminal.print(FaultLog.report());
            return Terminal.DONE;
        }
        if (folder != null && sample != null) {
            throw new ParameterException(spec.commandLine(), Messages.get("cli.projectOrSample"));
        }
        if (folder != null && !Files.exists(folder) && folder.toString().matches("[a-z]+")) {
            String hint = NearMatch.hint(folder.toString(), spec.subcommands().keySet());
            throw new ParameterException(
                    spec.commandLine(),
                    Messages.get("cli.unknownCommand", folder, hint).strip());
        }
        Project project = sample != null
                ? Sample.named(sample).openOwnCopy(terminal.progress())
                : folder != null ? Project.open(folder) : null;
        terminal.endProgress();
        if (Desktop.showUntilClosed(project)) {
            return Terminal.DONE;
        }
        if (project == null || sample == null) {
            throw Problem.of("cli.noDisplay").toException();
        }
        terminal.remark(Messages.get("cli.noDisplaySample", project.folder()));
        new TrainingReport(terminal, false).train(project, Workers.allCores(), null);
        return Terminal.DONE;
    }

    /** The version, and the kernel that this way of starting gives. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = requireNonNullElse(
                    MainCommand.class.getPackage().getImplementationVersion(), Messages.get("cli.unpackaged"));
            return new String[] {
                Messages.get("cli.version", version, Runtime.version().feature(), MixtureMath.describeKernel())
            };
        }
    }
}
