package org.phonarbor.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.phonarbor.message.Messages;
import org.phonarbor.project.ModelExport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code export}: writes a stage as HTK files. */
@Command(name = "export", sortOptions = false)
final class ExportCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private ProjectOptions project = new ProjectOptions();

    @Parameters(index = "1", paramLabel = "DIR", descriptionKey = "directory")
    private Path target;

    @Option(names = "--stage", paramLabel = "STAGE")
    private @Nullable String stage;

    @Mixin
    private CommonOptions common = new CommonOptions();

    record ExportJson(String stage, String folder, List<String> files, List<String> warnings) {}

    ExportCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        ModelExport.Result result = ModelExport.run(project.open(), stage, target, terminal.progress());
        terminal.endProgress();
        result.warnings().forEach(terminal::warn);
        if (common.json()) {
            terminal.printJson(
                    new ExportJson(result.stage(), result.folder().toString(), result.files(), result.warnings()));
        } else {
            terminal.print(
                    Messages.get("cli.exported", result.stage(), result.folder(), String.join(", ", result.files())));
        }
        return Terminal.DONE;
    }
}
