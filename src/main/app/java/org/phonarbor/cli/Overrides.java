package org.phonarbor.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.phonarbor.io.Folders;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Flags that stand for settings, for one run only. */
final class Overrides implements UnaryOperator<Settings> {
    private final Map<Setting<?>, String> values = new LinkedHashMap<>();
    private final CommandSpec spec;

    Overrides(CommandSpec spec) {
        this.spec = spec;
    }

    /** A value that the setting does not allow is wrong usage. */
    Overrides value(Setting<?> setting, @Nullable Object value) {
        if (value != null) {
            try {
                values.put(
                        setting,
                        Settings.DEFAULTS
                                .withText(
                                        setting,
                                        value instanceof Enum<?> choice ? Messages.idOf(choice) : value.toString())
                                .text(setting));
            } catch (InputException wrong) {
                throw new ParameterException(spec.commandLine(), wrong.getMessage(), wrong);
            }
        }
        return this;
    }

    Overrides path(Setting<?> setting, @Nullable Path path) {
        return value(setting, path == null ? null : Folders.existing(path));
    }

    @Override
    public Settings apply(Settings settings) {
        return settings.withTexts(values);
    }
}
