package org.phonarbor.project;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.Decimals;
import org.phonarbor.io.Toml;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.settings.CorpusSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;

/**
 * {@code project.toml}: the format version, every setting, and the variants.
 *
 * @param variants for each variant, the values that it sets for itself, as text
 */
public record ProjectFile(int format, Settings main, Map<String, Map<Setting<?>, String>> variants) {
    public static final String NAME = "project.toml";
    public static final int FORMAT = 8;
    public static final String MAIN = "main";

    private static final String FORMAT_KEY = "format";
    private static final String VARIANTS = "variants";
    private static final int FIRST_WITH_OWN_CHANNELS = 6;
    private static final int FIRST_WITH_AUTO = 7;
    private static final int FIRST_WITH_END = 8;
    private static final String END = "# end";
    private static final int MAX_PROBLEMS = 100;

    public static ProjectFile read(Path file) {
        Toml toml = Toml.read(file);
        int format = formatOf(toml, file);
        requireWhole(toml, format, file);
        Settings main = unnamedIn(format);
        Map<String, Map<Setting<?>, String>> variants = new LinkedHashMap<>();
        List<Problem> problems = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (Map.Entry<List<String>, String> entry : toml.values().entrySet()) {
            List<String> path = entry.getKey();
            try {
                boolean ofVariant = path.get(0).equalsIgnoreCase(VARIANTS) && path.size() > 2;
                String key = String.join(".", path.subList(ofVariant ? 2 : 0, path.size()));
                if (!seen.add((ofVariant ? path.get(1) : "") + "/" + key.toLowerCase(Locale.ROOT))) {
                    throw Problem.of("project.setTwice", key).toException();
                }
                if (ofVariant || !key.equalsIgnoreCase(FORMAT_KEY)) {
                    Setting<?> setting = Keys.named(key);
                    Settings changed = main.withText(setting, migrated(setting, entry.getValue(), format));
                    if (ofVariant) {
                        variants.computeIfAbsent(checkedName(path.get(1)), name -> new LinkedHashMap<>())
                                .put(setting, changed.text(setting));
                    } else {
                        main = changed;
                    }
                }
            } catch (InputException wrong) {
                problems.add(wrong.first().at(file, toml.lineOf(path)));
                if (problems.size() == MAX_PROBLEMS) {
                    break;
                }
            }
        }
        InputException.throwIfAny(problems);
        return new ProjectFile(format, main, variants);
    }

    /** A variant's name becomes part of file names, so it may not lead anywhere else. */
    public static String checkedName(String name) {
        if (!name.matches("[\\p{L}\\p{N}][\\p{L}\\p{N}._-]{0,59}") || name.equals(MAIN)) {
            throw Problem.of("project.variantName", name, MAIN).toException();
        }
        return name;
    }

    public Map<Setting<?>, String> ownValuesOf(String variant) {
        return variants.getOrDefault(variant, Map.of());
    }

    public Settings settingsOf(String variant) {
        return main.withTexts(ownValuesOf(variant));
    }

    /** The file in which a variant, or for an empty name the main one, has these settings. */
    public ProjectFile with(String variant, Settings settings) {
        if (variant.isEmpty()) {
            return new ProjectFile(FORMAT, settings, variants);
        }
        Map<Setting<?>, String> own = new LinkedHashMap<>();
        Keys.all().stream()
                .filter(setting -> ownValuesOf(variant).containsKey(setting)
                        || !settings.get(setting).equals(main.get(setting)))
                .forEach(setting -> own.put(setting, settings.text(setting)));
        if (own.isEmpty()) {
            // TOML forgets an empty table, so a variant that does not differ yet keeps one value for itself.
            own.put(Keys.THRESHOLD, settings.text(Keys.THRESHOLD));
        }
        Map<String, Map<Setting<?>, String>> changed = new LinkedHashMap<>(variants);
        changed.put(checkedName(variant), own);
        return new ProjectFile(FORMAT, main, changed);
    }

    public ProjectFile without(String variant) {
        Map<String, Map<Setting<?>, String>> others = new LinkedHashMap<>(variants);
        others.remove(variant);
        return new ProjectFile(FORMAT, main, others);
    }

    public void write(Path file) {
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
                    .append(valueOf(main, setting))
                    .append('\n');
        }
        variants.forEach((name, own) -> {
            text.append("\n[" + VARIANTS + ".").append(Toml.quoted(name)).append("]\n");
            for (Setting<?> setting : own.keySet()) {
                text.append(setting.key() + " = " + valueOf(settingsOf(name), setting) + "\n");
            }
        });
        AtomicFile.writeText(file, text.append("\n" + END + "\n"));
    }

    /**
     * A key that is missing means its baseline, so a file that was cut short would pass for other settings. One that
     * starts as Phonarbor writes it must end so too. Earlier formats have no closing line, but each has its last key.
     */
    private static void requireWhole(Toml toml, int format, Path file) {
        boolean isOurs = toml.lines()
                .findFirst()
                .filter(line -> line.matches("# (A Phonarbor project\\. You|Phonarbor の).*"))
                .isPresent();
        String last = format == 1 ? "warp.highCutoff" : format == 2 ? "recognition.maxPaths" : "experiment.wordModels";
        boolean hasEnd = toml.lines().map(String::strip).anyMatch(END::equals);
        if (isOurs
                && !hasEnd
                && (format >= FIRST_WITH_END || !toml.values().containsKey(toml.spelled(last.split("\\."))))) {
            throw Problem.of("project.cutShort", END)
                    .at(file, (int) toml.lines().count())
                    .toException();
        }
    }

    static String valueOf(Settings settings, Setting<?> setting) {
        return settings.plain(setting) instanceof String text ? Toml.quoted(text) : settings.text(setting);
    }

    /** Earlier formats could not say {@code auto} for these two, and took their baselines to mean it. */
    private static String migrated(Setting<?> setting, String text, int format) {
        boolean wasAutomatic = format < FIRST_WITH_AUTO
                && (setting == Keys.THRESHOLD || setting == Keys.MIN_EXAMPLES)
                && setting.parse(text).equals(setting.baseline());
        return wasAutomatic ? Keys.AUTOMATIC : text;
    }

    /** What a file of some format means by the keys that it lacks. */
    private static Settings unnamedIn(int format) {
        Settings settings = Settings.BASELINE.with(Keys.THRESHOLD, Keys.AUTO).with(Keys.MIN_EXAMPLES, Keys.AUTO);
        // Earlier formats averaged the channels of every recording, and their models were trained that way.
        return format < FIRST_WITH_OWN_CHANNELS
                ? settings.with(Keys.SPEAKER_CHANNELS, CorpusSettings.NO_OWN_CHANNELS)
                : settings;
    }

    private static int formatOf(Toml toml, Path file) {
        List<String> key = toml.spelled(FORMAT_KEY);
        double format = Decimals.parse(toml.values().getOrDefault(key, "")).orElse(0);
        if (format < 1) {
            throw Problem.of("project.noFormat", FORMAT)
                    .at(file, toml.lineOf(key))
                    .toException();
        }
        if (format > FORMAT) {
            throw Problem.of("project.newerFormat", format, FORMAT)
                    .at(file, toml.lineOf(key))
                    .toException();
        }
        return (int) format;
    }
}
