package org.phonarbor.cli;

import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The commands, in the order of the help. */
final class Commands {
    private Commands() {}

    /**
     * With only the command that the arguments name, if they name one: reading all their options takes a noticeable
     * time.
     */
    static CommandLine forArguments(Terminal terminal, String... arguments) {
        List<Object> all = List.of(
                new NewCommand(terminal),
                new CheckCommand(terminal),
                new FixCommand(terminal),
                new TrainCommand(terminal),
                new ExportCommand(terminal),
                new ImportCommand(terminal),
                new DeliverCommand(terminal),
                new AlignCommand(terminal),
                new RecognizeCommand(terminal),
                new AdaptCommand(terminal),
                new ToolkitAdaptCommand(terminal),
                new FactorsCommand(terminal),
                new CorrelateCommand(terminal),
                new EvaluateCommand(terminal),
                new ExperimentCommand(terminal),
                new CorrectCommand(terminal),
                new WordsCommand(terminal),
                new BigramCommand(terminal),
                new SweepCommand(terminal),
                new FeaturesCommand(terminal),
                new InspectCommand(terminal),
                new SettingsCommand(terminal),
                new VariantsCommand(terminal),
                new ThresholdsCommand(terminal),
                new FigureCommand(terminal),
                new ReportCommand(terminal),
                new LearnCommand(terminal));
        CommandLine commands = new CommandLine(new MainCommand(terminal));
        for (Object command : all) {
            if (arguments.length > 0
                    && command.getClass().getAnnotation(Command.class).name().equals(arguments[0])) {
                return commands.addSubcommand(command);
            }
        }
        all.forEach(commands::addSubcommand);
        return commands;
    }
}
