package org.phonarbor.model;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.phonarbor.format.htk.ParameterKind;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.InputException;
import org.phonarbor.settings.Dependency;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;

/** What an exported configuration says beyond HTK's own settings, in comments that HTK passes over. */
public final class ConfigNotes {
    private static final String MARK = "# phonarbor: ";
    private static final Pattern NOTE = Pattern.compile(MARK + "(\\S+) = ?(.*)");

    /** How texts are read, and how boundaries are found and written. */
    private static final List<Setting<?>> TRAVELLING = List.of(
            Keys.EVENTS,
            Keys.GUESSES,
            Keys.IGNORED,
            Keys.READING,
            Keys.SPELLING,
            Keys.DIGRAPHS,
            Keys.LETTERS,
            Keys.KEEP_CASE,
            Keys.RULES,
            Keys.OPTIONAL_RULES,
            Keys.GUESS,
            Keys.UNITS,
            Keys.EDGE_SILENCE,
            Keys.BOUNDARIES,
            Keys.ALIGN_LABELS,
            Keys.FOR_EXCEL,
            Keys.ALIGN_ADAPT);

    private ConfigNotes() {}

    /**
     * Those of some settings that travel with a model. One that is at both its baseline and its default goes unsaid.
     */
    public static Map<Setting<?>, String> conventionsIn(Settings settings) {
        Map<Setting<?>, String> conventions = new LinkedHashMap<>();
        for (Setting<?> setting : TRAVELLING) {
            Object value = settings.get(setting);
            if (!value.equals(setting.baseline()) || !value.equals(setting.defaultValue())) {
                conventions.put(setting, settings.text(setting));
            }
        }
        return conventions;
    }

    /** A model's conventions, and as much of its analysis as HTK has no names for. */
    static String toText(TrainedModel model) {
        Settings settings = model.over(Settings.BASELINE);
        Map<Setting<?>, String> notes = new LinkedHashMap<>(model.conventions());
        boolean unnamed = ParameterKind.of(model.analysis()).toString().equals("USER");
        for (Setting<?> setting : unnamed
                ? Dependency.FEATURES.settings()
                : List.<Setting<?>>of(Keys.FILL_ZEROS, Keys.REMOVE_ECHO, Keys.BY_RECORDING)) {
            if (setting == Keys.FEATURE_SPEC || !settings.get(setting).equals(setting.baseline())) {
                notes.put(setting, settings.text(setting));
            }
        }
        StringBuilder text = new StringBuilder();
        notes.forEach((setting, value) -> {
            // A file's path means nothing elsewhere, so the export has the file itself.
            if (!setting.isPath(value)) {
                text.append(MARK + setting.key() + " = " + value + "\n");
            }
        });
        return text.toString();
    }

    /** The settings that a configuration's notes give. They hold the whole analysis if they name its features. */
    public static Map<Setting<?>, String> read(Path config) {
        Map<Setting<?>, String> values = new LinkedHashMap<>();
        List<String> lines = TextFile.lines(config);
        for (int index = 0; index < lines.size(); index++) {
            Matcher note = NOTE.matcher(lines.get(index).strip());
            try {
                if (note.matches()) {
                    Setting<?> setting = Keys.named(note.group(1));
                    values.put(
                            setting,
                            Settings.DEFAULTS.withText(setting, note.group(2)).text(setting));
                }
            } catch (InputException wrong) {
                throw wrong.first().at(config, index + 1).toException();
            }
        }
        return values;
    }
}
