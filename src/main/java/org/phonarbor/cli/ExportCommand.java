package org.phonarbor.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.ModelExport;
import org.phonarbor.project.SetupExport;
import org.phonarbor.project.settings.Keys;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code export}: writes a stage for HTK and Julius, or the training set-up for HTK. */
@Command(name = "export", sortOptions = false)
final class ExportCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private ProjectOptions project = new ProjectOptions();

    @Parameters(index = "1", paramLabel = "DIR", descriptionKey = "directory")
    private Path target;

    @Option(names = "--stage", paramLabel = "STAGE")
    private @Nullable String stage;

    @Option(names = "--dictionary", paramLabel = "FILE")
    private @Nullable Path dictionary;

    @Option(names = "--grammar", paramLabel = "NAME")
    private @Nullable String grammar;

    @Option(names = "--setup")
    private boolean setup;

    @Spec
    private CommandSpec spec;

    @Mixin
    private CommonOptions common = new CommonOptions();

    record ExportJson(String stage, String folder, List<String> files, List<String> warnings) {}

    ExportCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Overrides flags =
                new Overrides(spec).path(Keys.TEST_DICTIONARY, dictionary).value(Keys.GRAMMAR, grammar);
        ModelExport.Result result = setup
                ? new ModelExport.Result(
                        "",
                        target,
                        SetupExport.run(project.open(), target, Workers.allCores(), terminal.progress()),
                        List.of())
                : ModelExport.run(project.open(), flags, stage, target, terminal.progress());
        terminal.endProgress();
        result.warnings().forEach(terminal::warn);
        if (common.json()) {
            terminal.printJson(
                    new ExportJson(result.stage(), result.folder().toString(), result.files(), result.warnings()));
        } else if (setup) {
            terminal.print(Messages.get("cli.wroteSetup", target, String.join(", ", result.files())));
        } else {
            terminal.print(
                    Messages.get("cli.exported", result.stage(), result.folder(), String.join(", ", result.files())));
        }
        return Terminal.DONE;
    }
}
