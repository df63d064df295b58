package org.phonarbor.model;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.phonarbor.format.htk.ParameterKind;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.InputException;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;

/** What an exported configuration says beyond HTK's own settings, in comments that HTK passes over. */
public final class ConfigNotes {
    private static final String MARK = "# phonarbor: ";
    private static final Pattern NOTE = Pattern.compile(MARK + "(\\S+) = ?(.*)");

    private ConfigNotes() {}

    /** The features that HTK has no name for, how texts are read, and how boundaries are found and written. */
    public static String toText(Settings settings) {
        boolean unnamed = ParameterKind.of(AnalysisSettings.analysisOf(settings))
                .toString()
                .equals("USER");
        return Keys.all().stream()
                .filter(setting -> (unnamed && setting == Keys.FEATURE_SPEC)
                        || (!settings.isDefault(setting)
                                && ((unnamed && setting.scope() == Setting.Scope.FEATURES)
                                        || List.of(
                                                        Keys.SPELLING,
                                                        Keys.GUESS,
                                                        Keys.LETTERS,
                                                        Keys.KEEP_CASE,
                                                        Keys.EVENTS,
                                                        Keys.GUESSES,
                                                        Keys.IGNORED,
                                                        Keys.ALIGN_LABELS,
                                                        Keys.FOR_EXCEL,
                                                        Keys.DIGRAPHS,
                                                        Keys.READING,
                                                        Keys.UNITS,
                                                        Keys.EDGE_SILENCE,
                                                        Keys.FILL_ZEROS,
                                                        Keys.BOUNDARIES)
                                                .contains(setting))))
                .map(setting -> MARK + setting.key() + " = " + settings.text(setting) + "\n")
                .collect(Collectors.joining());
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
