package org.phonarbor.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.phonarbor.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code report}: writes a project as one HTML file. */
@Command(name = "report", sortOptions = false)
final class ReportCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private ProjectOptions project = new ProjectOptions();

    @Parameters(index = "1", paramLabel = "OUT", descriptionKey = "out")
    private Path out;

    @Mixin
    private LanguageOption language = new LanguageOption();

    @Mixin
    private ThreadOptions threads = new ThreadOptions();

    @Mixin
    private CommonOptions common = new CommonOptions();

    ReportCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        System.setProperty("java.awt.headless", "true");
        return language.during(() -> {
            Report.write(
                    project.read(terminal),
                    out,
                    threads.workers(),
                    terminal.progress().part(0.3, 1));
            terminal.printWritten(out, common.json());
            return Terminal.DONE;
        });
    }
}
