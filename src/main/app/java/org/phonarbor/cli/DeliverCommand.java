package org.phonarbor.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.phonarbor.exchange.Delivery;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Variant;
import org.phonarbor.project.training.TrainingListener;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code deliver}: trains and writes the IPA toolkit's whole set of models. */
@Command(name = "deliver")
final class DeliverCommand extends ThreadedCommand {

    @Mixin
    private ProjectOptions project = new ProjectOptions();

    @Parameters(index = "1", paramLabel = "DIR", descriptionKey = "directory")
    private Path target;

    @Option(names = "--states", paramLabel = "N,M,...")
    private String states = "";

    @Option(names = "--mixtures", paramLabel = "N,M,...")
    private String mixtures = "";

    @Override
    public Integer call() {
        Workers workers = workers();
        Variant base = project.read(terminal);
        List<String> models = Delivery.usualFor(base)
                .with(states, mixtures)
                .run(
                        base.project(),
                        target,
                        workers,
                        TrainingListener.warningsTo(terminal::warn),
                        terminal.progress().part(0.3, 1));
        terminal.endProgress();
        if (json) {
            terminal.printJson(Map.of("folder", target.toString(), "models", models));
        } else {
            models.stream().sorted().forEach(terminal::print);
            terminal.print(Messages.get("cli.delivered", models.size(), target));
        }
        return Terminal.DONE;
    }
}
