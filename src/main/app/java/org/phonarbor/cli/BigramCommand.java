package org.phonarbor.cli;

import java.nio.file.Path;
import org.phonarbor.format.arpa.ArpaFile;
import org.phonarbor.use.Grammars;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code bigram}: estimates a bigram from a project's training text. */
@Command(name = "bigram")
final class BigramCommand extends Subcommand {

    @Mixin
    private ProjectOptions project = new ProjectOptions();

    @Parameters(index = "1", paramLabel = "OUT", descriptionKey = "out")
    private Path out;

    @Option(names = "--phones")
    private boolean phones;

    @Override
    public Integer call() {
        output(out).writeText(ArpaFile.toText(Grammars.estimate(project.read(terminal), phones)));
        terminal.printWritten(out, json);
        return Terminal.DONE;
    }
}
