package org.phonarbor.ui.state;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Language;
import org.phonarbor.project.Project;

/** What the window remembers between runs: the theme, the language, its layout and the recent projects. */
public final class Preferences {
    private static final int MAX_RECENT = 6;

    private final Path file;
    private final Properties values = new Properties();
    private boolean changed;

    public Preferences(Path folder) {
        file = folder.resolve(".preferences");
        try {
            values.load(new StringReader(TextFile.read(file)));
        } catch (IOException | InputException | IllegalArgumentException missingOrDamaged) {
            values.clear();
        }
    }

    public synchronized boolean isDark() {
        return Boolean.parseBoolean(values.getProperty("dark"));
    }

    public synchronized void setDark(boolean dark) {
        values.setProperty("dark", Boolean.toString(dark));
        save();
    }

    /** The one that the user chose; empty to follow the system's. */
    public synchronized Optional<Language> chosenLanguage() {
        return Optional.ofNullable(values.getProperty("language"))
                .filter(tag -> !tag.isEmpty())
                .map(Language::of);
    }

    public Language language() {
        return chosenLanguage()
                .orElseGet(() ->
                        Language.of(Locale.getDefault(Locale.Category.DISPLAY).toLanguageTag()));
    }

    /** A remembered value, such as a divider's position; empty if it was never set. */
    public synchronized String get(String key) {
        return values.getProperty(key, "");
    }

    /** Sets a value, which is stored by the next {@link #save}. */
    public synchronized void put(String key, String value) {
        changed |= !value.equals(values.setProperty(key, value));
    }

    synchronized void saveIfChanged() {
        if (changed) {
            save();
        }
    }

    /** The projects that were opened last and still exist, the latest first. */
    public synchronized List<Path> recent() {
        Stream<String> folders = IntStream.range(0, MAX_RECENT).mapToObj(i -> values.getProperty("recent." + i));
        return folders.filter(Objects::nonNull)
                .map(Path::of)
                .filter(Project::existsAt)
                .toList();
    }

    public synchronized void addRecent(Path folder) {
        List<Path> latest = Stream.concat(Stream.of(folder), recent().stream())
                .distinct()
                .limit(MAX_RECENT)
                .toList();
        values.keySet().removeIf(key -> key.toString().startsWith("recent."));
        IntStream.range(0, latest.size())
                .forEach(i -> values.setProperty("recent." + i, latest.get(i).toString()));
        save();
    }

    public synchronized void save() {
        AtomicFile.writeCache(file, out -> values.store(out, null));
        changed = false;
    }
}
