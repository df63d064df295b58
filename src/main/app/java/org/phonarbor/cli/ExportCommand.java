package org.phonarbor.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.phonarbor.exchange.SetupExport;
import org.phonarbor.message.Messages;
import org.phonarbor.model.ModelFile;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.ModelExport;
import org.phonarbor.project.Use;
import org.phonarbor.project.Variant;
import org.phonarbor.settings.Keys;
import org.phonarbor.use.ModelWriter;
import org.phonarbor.use.ReadyModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code export}: writes a stage as one file or for HTK and Julius, or the training set-up for HTK. */
@Command(name = "export")
final class ExportCommand extends Subcommand {

    @Mixin
    private ProjectOptions project = new ProjectOptions();

    @Parameters(index = "1", paramLabel = "DIR", descriptionKey = "target")
    private Path target;

    @Option(names = "--stage", paramLabel = "STAGE")
    private @Nullable String stage;

    @Option(names = "--dictionary", paramLabel = "FILE")
    private @Nullable Path dictionary;

    @Option(names = "--grammar", paramLabel = "NAME")
    private @Nullable String grammar;

    @Option(names = "--language", paramLabel = "NAME", descriptionKey = "cardLanguage")
    private String language = "";

    @Option(
            names = {"--licence", "--license"},
            paramLabel = "TEXT")
    private String licence = "";

    @Option(names = "--setup")
    private boolean setup;

    record ExportJson(String stage, String folder, List<String> files, List<String> warnings) {}

    @Override
    public Integer call() {
        Overrides flags = overrides().path(Keys.TEST_DICTIONARY, dictionary).value(Keys.GRAMMAR, grammar);
        boolean asFile = ModelFile.isNamed(target);
        if (asFile ? setup : !(language + licence).isEmpty()) {
            throw misuse("cli.cardOptions", ModelFile.ENDING);
        }
        ModelExport.Result result;
        if (setup) {
            List<String> files = SetupExport.run(project.open(), target, Workers.allCores(), terminal.progress());
            result = new ModelExport.Result("", target, files, List.of());
        } else {
            Variant variant = Variant.read(
                    project.open(), Workers.allCores(), terminal.progress().part(0, 0.5));
            ReadyModel model = ReadyModel.of(variant.stageFor(Use.ALIGNING, Optional.ofNullable(stage)))
                    .with(flags);
            result = asFile
                    ? new ModelWriter(model.with(overrides().path(Keys.ALIGN_DICTIONARY, dictionary)))
                            .asFile(output(target), language, licence, terminal.progress())
                    : model.export(target, terminal.progress());
        }
        terminal.endProgress();
        result.warnings().forEach(terminal::warn);
        if (json) {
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
