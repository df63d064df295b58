package org.phonarbor.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import picocli.CommandLine.Option;

/** The frame correlation that a model is used with, for one run. */
final class ConstraintOptions {
    @Option(names = "--correlation", paramLabel = "SOURCE", descriptionKey = "correlation")
    private @Nullable String source;

    @Option(names = "--tables", paramLabel = "KIND", descriptionKey = "tables")
    private @Nullable String tables;

    Overrides addTo(Overrides flags, Setting<String> setting) {
        boolean file = source != null && setting.isPath(source.toLowerCase(Locale.ROOT));
        return (file ? flags.path(setting, Path.of(requireNonNull(source))) : flags.value(setting, source))
                .value(Keys.PAIR_TABLES, tables);
    }
}
