package org.phonarbor.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.phonarbor.message.Messages;
import org.phonarbor.project.Project;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code settings}: lists the settings with their help, and changes a project's without training. */
@Command(name = "settings")
final class SettingsCommand extends Subcommand {

    @Parameters(paramLabel = "PROJECT", arity = "0..1", descriptionKey = "project")
    private @Nullable Path folder;

    @Option(names = "--variant", paramLabel = "NAME")
    private String variant = "";

    @Mixin
    private SettingOptions assignments = new SettingOptions();

    @Override
    public Integer call() {
        Settings settings = folder == null
                ? assignments.applyTo(Settings.DEFAULTS, Path::toString)
                : assignments.saveIn(Project.open(folder), variant).settings();
        if (json) {
            Map<String, Object> values = new LinkedHashMap<>();
            Keys.all().forEach(setting -> values.put(setting.key(), settings.plain(setting)));
            terminal.printJson(values);
            return Terminal.DONE;
        }
        for (Setting<?> setting : Keys.all()) {
            terminal.print((setting.key() + " = " + settings.text(setting) + " " + setting.unit()).strip());
            terminal.print("    " + Messages.get("cli.settingHelp", setting.help(), setting.allowed()));
        }
        return Terminal.DONE;
    }
}
