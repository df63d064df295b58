package org.phonarbor.project;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.Decimals;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.project.settings.Keys;
import org.phonarbor.project.settings.Setting;
import org.phonarbor.project.settings.Settings;

/** {@code project.toml}: the format version and every setting. */
final class ProjectFile {
    static final String NAME = "project.toml";
    static final int FORMAT = 1;

    private static final List<String> FORMAT_KEY = List.of("format");

    private ProjectFile() {}

    static Settings read(Path file) {
        Toml toml = Toml.read(file);
        requireKnownFormat(toml, file);
        Settings settings = Settings.DEFAULTS;
        List<Problem> problems = new ArrayList<>();
        for (Map.Entry<List<String>, String> entry : toml.values().entrySet()) {
            try {
                if (!entry.getKey().equals(FORMAT_KEY)) {
                    settings = settings.withText(Keys.named(String.join(".", entry.getKey())), entry.getValue());
                }
            } catch (InputException wrong) {
                problems.add(wrong.first().at(file, toml.lineOf(entry.getKey())));
            }
        }
        InputException.throwIfAny(problems);
        return settings;
    }

    static void write(Path file, Settings settings) {
        StringBuilder text =
                new StringBuilder("# " + Messages.get("project.fileHeader") + "\nformat = " + FORMAT + "\n");
        String section = "";
        for (Setting<?> setting : Keys.all()) {
            if (!setting.section().equals(section)) {
                section = setting.section();
                text.append("\n[").append(section).append("]\n");
            }
            text.append("# ")
                    .append(setting.help())
                    .append(setting.unit().isEmpty() ? "" : " (" + setting.unit() + ")")
                    .append('\n');
            text.append(setting.key().substring(section.length() + 1))
                    .append(" = ")
                    .append(valueOf(settings, setting))
                    .append('\n');
        }
        AtomicFile.writeText(file, text);
    }

    static String valueOf(Settings settings, Setting<?> setting) {
        boolean bare = setting.form() == Setting.Form.NUMBER || setting.form() == Setting.Form.FLAG;
        return bare ? settings.text(setting) : Toml.quoted(settings.text(setting));
    }

    private static void requireKnownFormat(Toml toml, Path file) {
        double format = Decimals.parse(toml.get("format").orElse("")).orElse(0);
        if (format < 1) {
            throw Problem.of("project.noFormat", FORMAT)
                    .at(file, toml.lineOf(FORMAT_KEY))
                    .toException();
        }
        if (format > FORMAT) {
            throw Problem.of("project.newerFormat", format, FORMAT)
                    .at(file, toml.lineOf(FORMAT_KEY))
                    .toException();
        }
    }
}
