package org.phonarbor.cli;

import java.nio.file.Path;
import org.phonarbor.io.OutputFile;
import org.phonarbor.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code report}: writes a project as one HTML file. */
@Command(name = "report")
final class ReportCommand extends ThreadedCommand {

    @Mixin
    private ProjectOptions project = new ProjectOptions();

    @Parameters(index = "1", paramLabel = "OUT", descriptionKey = "out")
    private Path out;

    @Mixin
    private LanguageOption language = new LanguageOption();

    @Override
    public Integer call() {
        System.setProperty("java.awt.headless", "true");
        return language.during(() -> {
            OutputFile file = output(out);
            Report.write(
                    project.read(terminal), file, workers(), terminal.progress().part(0.3, 1));
            terminal.printWritten(out, json);
            return Terminal.DONE;
        });
    }
}
