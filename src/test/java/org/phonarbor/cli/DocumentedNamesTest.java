package org.phonarbor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.phonarbor.io.TextFile;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;
import org.phonarbor.testing.TestFiles;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** A script that uses a release's commands, flags and settings keeps working. Lines are only ever added to the list. */
class DocumentedNamesTest {
    @Test
    void noCommandFlagOrSettingIsLostAndNoBaselineChanges() {
        Set<String> present = new HashSet<>();
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        addCommand(Commands.forArguments(new Terminal(nowhere, nowhere, false)).getCommandSpec(), present);
        for (Setting<?> setting : Keys.all()) {
            present.add("setting " + setting.key() + " has the baseline " + Settings.BASELINE.text(setting));
            setting.choices().forEach(choice -> present.add("setting " + setting.key() + " takes " + choice));
        }

        List<String> released = TextFile.lines(TestFiles.resource("released/commands-and-settings.txt"));
        assertThat(released).hasSizeGreaterThan(800);
        assertThat(released.stream().filter(line -> !line.isEmpty() && !present.contains(line)))
                .isEmpty();
    }

    private static void addCommand(CommandSpec command, Set<String> lines) {
        String name = "command " + command.name();
        command.names().forEach(alias -> lines.add(name + " is called " + alias));
        for (PositionalParamSpec parameter : command.positionalParameters()) {
            addArgument(name + " parameter " + parameter.index(), parameter, lines);
        }
        for (OptionSpec option : command.options()) {
            for (String flag : option.names()) {
                addArgument(name + " flag " + flag, option, lines);
            }
        }
        command.subcommands().values().forEach(child -> addCommand(child.getCommandSpec(), lines));
    }

    private static void addArgument(String name, ArgSpec argument, Set<String> lines) {
        lines.add(name + " takes " + argument.arity() + (argument.required() ? ", required" : ""));
        if (argument.completionCandidates() != null) {
            argument.completionCandidates()
                    .forEach(value -> lines.add(name + " allows " + value.toLowerCase(Locale.ROOT)));
        }
    }
}
