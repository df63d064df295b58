package org.phonarbor.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.phonarbor.apply.RecognitionTask;
import org.phonarbor.format.arpa.ArpaFile;
import org.phonarbor.io.AtomicFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code bigram}: estimates a bigram from a project's training text. */
@Command(name = "bigram", sortOptions = false)
final class BigramCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private ProjectOptions project = new ProjectOptions();

    @Parameters(index = "1", paramLabel = "OUT", descriptionKey = "out")
    private Path out;

    @Option(names = "--phones")
    private boolean phones;

    @Mixin
    private CommonOptions common = new CommonOptions();

    BigramCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        AtomicFile.writeText(out, ArpaFile.toText(RecognitionTask.estimate(project.read(terminal), phones)));
        terminal.printWritten(out, common.json());
        return Terminal.DONE;
    }
}
