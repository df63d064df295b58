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
                new NewCommand().on(terminal),
                new CheckCommand().on(terminal),
                new FixCommand().on(terminal),
                new TrainCommand().on(terminal),
                new ExportCommand().on(terminal),
                new ImportCommand().on(terminal),
                new DeliverCommand().on(terminal),
                new AlignCommand().on(terminal),
                new RecognizeCommand().on(terminal),
                new AdaptCommand().on(terminal),
                new ToolkitAdaptCommand(terminal),
                new FactorsCommand().on(terminal),
                new CorrelateCommand().on(terminal),
                new EvaluateCommand().on(terminal),
                new ExperimentCommand().on(terminal),
                new CorrectCommand().on(terminal),
                new RecordCommand().on(terminal),
                new WordsCommand().on(terminal),
                new PhonesCommand().on(terminal),
                new RulesCommand().on(terminal),
                new RecordingsCommand().on(terminal),
                new CutsCommand().on(terminal),
                new BigramCommand().on(terminal),
                new SweepCommand().on(terminal),
                new FeaturesCommand().on(terminal),
                new InspectCommand().on(terminal),
                new SettingsCommand().on(terminal),
                new VariantsCommand().on(terminal),
                new ThresholdsCommand().on(terminal),
                new FigureCommand().on(terminal),
                new ReportCommand().on(terminal),
                new LearnCommand().on(terminal));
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
