package org.phonarbor.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.phonarbor.exchange.inspect.Description;
import org.phonarbor.exchange.inspect.Inspector;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code inspect}: says what a file holds. */
@Command(name = "inspect")
final class InspectCommand extends Subcommand {

    @Parameters(paramLabel = "FILE", descriptionKey = "file")
    private Path file;

    @Override
    public Integer call() {
        print(terminal, Inspector.describe(file, terminal.progress()), json);
        return Terminal.DONE;
    }

    static void print(Terminal terminal, Description description, boolean json) {
        terminal.endProgress();
        if (json) {
            Map<String, Object> all = new LinkedHashMap<>(Map.of("kind", description.kind()));
            all.putAll(description.facts());
            terminal.printJson(all);
        } else {
            terminal.print(description.title());
            description
                    .readable()
                    .forEach((label, value) -> terminal.print(String.format(Locale.ROOT, "  %-20s %s", label, value)
                            .stripTrailing()));
        }
    }
}
