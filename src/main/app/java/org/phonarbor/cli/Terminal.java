package org.phonarbor.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.Console;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.phonarbor.io.DataTable;
import org.phonarbor.launch.FaultLog;
import org.phonarbor.math.KernelWarmUp;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.Project;
import org.phonarbor.project.settings.NewDefaults;
import picocli.CommandLine;

/** Runs commands against an output and an error stream, and turns every failure into a message and an exit status. */
public final class Terminal {
    static final int DONE = 0;
    static final int BAD_INPUT = 1;
    static final int INTERNAL_ERROR = 70;

    private static final int FILE_TYPE = 0xf000;
    private static final int PIPE = 0x1000;

    private final PrintWriter out;
    private final PrintWriter err;
    private final ProgressBar bar;
    private boolean isOfProcess;

    Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
        this.out = out;
        this.err = err;
        bar = new ProgressBar(err, interactive);
    }

    @SuppressWarnings("SystemConsoleNull") // Java 17 has no other way to tell a terminal from a pipe.
    public static Terminal ofProcess() {
        Console console = System.console();
        Charset charset = console == null || console.charset().equals(StandardCharsets.US_ASCII)
                ? StandardCharsets.UTF_8
                : console.charset();
        Terminal terminal = new Terminal(writerOf(System.out, charset), writerOf(System.err, charset), console != null);
        terminal.isOfProcess = true;
        return terminal;
    }

    static PrintWriter writerOf(OutputStream stream, Charset charset) {
        return charset.equals(StandardCharsets.UTF_8)
                ? new PrintWriter(stream, true, charset)
                : new PrintWriter(new ConsoleWriter(stream, charset), true);
    }

    public int run(String... arguments) {
        if (arguments.length > 0 && List.of("align", "recognize").contains(arguments[0])) {
            KernelWarmUp.start();
        }
        String[] routed = ToolkitAdaptCommand.routed(arguments);
        CommandLine commands = Commands.forArguments(this, routed);
        commands.setResourceBundle(new UsageTexts());
        commands.setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .registerConverter(Path.class, Terminal::pathOf)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((failure, command, parsed) -> report(failure));
        try {
            int status = commands.execute(routed);
            // A print writer keeps its failures to itself.
            if (status == DONE && out.checkError()) {
                return writesToPipe()
                        ? BAD_INPUT
                        : report(Problem.of("cli.outputFailed").toException());
            }
            return status;
        } catch (OutOfMemoryError exhausted) {
            return report(Problem.of("common.outOfMemory").toException());
        } finally {
            bar.finish();
            out.flush();
            err.flush();
        }
    }

    /** A reader such as {@code head} stops when it has had enough, and that needs no message. */
    private boolean writesToPipe() {
        try {
            return isOfProcess
                    && ((Integer) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & FILE_TYPE) == PIPE;
        } catch (IOException | UnsupportedOperationException | IllegalArgumentException notUnix) {
            return false;
        }
    }

    private static Path pathOf(String text) {
        try {
            return Path.of(text);
        } catch (InvalidPathException unmappable) {
            throw new CommandLine.TypeConversionException(
                    Problem.of("io.nameEncoding").toString());
        }
    }

    Progress progress() {
        return bar;
    }

    /** A result, on standard output. */
    void print(String line) {
        bar.aroundOutput(() -> out.println(line));
    }

    /** A remark for the person watching, on standard error. */
    void remark(String line) {
        bar.aroundOutput(() -> err.println(line));
    }

    void offerNewDefaults(Project project) {
        if (NewDefaults.wouldHelp(project)) {
            remark(NewDefaults.variantOf(project)
                    .map(name -> Messages.get("cli.useNewDefaults", name))
                    .orElseGet(() -> Messages.get("cli.newDefaults", project.folder())));
        }
    }

    void warn(String warning) {
        remark(Messages.get("cli.warning", warning));
    }

    /** The result of a command that writes one file. */
    void printWritten(Path file, boolean json) {
        endProgress();
        if (json) {
            printJson(Map.of("file", file.toString()));
        } else {
            print(Messages.get("cli.wrote", file));
        }
    }

    /** Ends the progress bar, before the last results. */
    void endProgress() {
        bar.finish();
    }

    void printJson(Object value) {
        endProgress();
        try {
            print(new ObjectMapper().writerWithDefaultPrettyPrinter().writeValueAsString(value));
        } catch (JsonProcessingException unexpected) {
            throw new UncheckedIOException(unexpected);
        }
    }

    /** A table, separated by tabs or as JSON. */
    void printTable(DataTable table, boolean json) {
        endProgress();
        try {
            if (json) {
                printJson(table.toMaps());
            } else {
                table.writeTo(out, '\t');
            }
        } catch (IOException unexpected) {
            throw new UncheckedIOException(unexpected);
        }
    }

    private int report(Exception failure) {
        bar.abandon();
        if (failure instanceof InputException input) {
            input.problems().forEach(problem -> err.println(Messages.get("cli.error", problem)));
            return BAD_INPUT;
        }
        err.println(Messages.get("common.internalError", failure));
        failure.printStackTrace(err);
        FaultLog.add(failure);
        return INTERNAL_ERROR;
    }
}
