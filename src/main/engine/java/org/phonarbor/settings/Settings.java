package org.phonarbor.settings;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.phonarbor.io.Folders;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;

/** A value for every setting. It is immutable. */
public final class Settings {
    /** What a stored file means by the keys that it lacks. */
    public static final Settings BASELINE = new Settings(Map.of(), setting -> true);

    public static final Settings DEFAULTS = defaults();

    /** Only the values that differ from their baselines. */
    private final Map<Setting<?>, Object> changed;

    private final Predicate<Setting<?>> readable;

    private Settings(Map<Setting<?>, Object> changed, Predicate<Setting<?>> readable) {
        this.changed = changed;
        this.readable = readable;
    }

    private static Settings defaults() {
        Map<Setting<?>, Object> values = new HashMap<>();
        for (Setting<?> setting : Keys.all()) {
            values.put(setting, setting.defaultValue());
            values.remove(setting, setting.baseline());
        }
        return new Settings(values, setting -> true);
    }

    /** A view that throws when any other setting is read, so that no result depends on one that it has not declared. */
    public Settings limitedTo(Collection<Setting<?>> declared) {
        return new Settings(changed, Set.copyOf(declared)::contains);
    }

    public <T> T get(Setting<T> setting) {
        if (!readable.test(setting)) {
            throw new IllegalStateException(setting + " is read by work that does not declare that it depends on it");
        }
        return setting.cast(changed.getOrDefault(setting, setting.baseline()));
    }

    public <T> boolean is(Setting<T> setting, T value) {
        return get(setting).equals(value);
    }

    /** Whether a path or another text has been given. */
    public boolean has(Setting<String> setting) {
        return !get(setting).isEmpty();
    }

    /** The value as a user would type it. */
    public String text(Setting<?> setting) {
        return Setting.textOf(get(setting));
    }

    /** The value as JSON and TOML hold it: a number, a flag or a text. */
    public Object plain(Setting<?> setting) {
        Object value = get(setting);
        if (value instanceof OptionalDouble given && given.isPresent()) {
            return given.getAsDouble();
        }
        return value instanceof Number || value instanceof Boolean ? value : text(setting);
    }

    public <T> Settings with(Setting<T> setting, T value) {
        return withText(setting, Setting.textOf(value));
    }

    /** Throws {@link org.phonarbor.message.InputException} if the setting does not allow the value. */
    public Settings withText(Setting<?> setting, String text) {
        Map<Setting<?>, Object> values = new HashMap<>(changed);
        values.put(setting, setting.parse(text));
        values.remove(setting, setting.baseline());
        return new Settings(values, readable);
    }

    /**
     * These settings with typed values by key. A path starts at the working folder, and {@code pathText} gives its
     * stored form.
     */
    public Settings withAssigned(Map<String, String> assignments, Function<Path, String> pathText) {
        Settings result = this;
        List<Problem> problems = new ArrayList<>();
        for (Map.Entry<String, String> assignment : assignments.entrySet()) {
            try {
                Setting<?> setting = Keys.named(assignment.getKey().strip());
                result = result.withText(setting, assignment.getValue());
                String text = result.text(setting);
                if (setting.isPath(text)) {
                    result = result.withText(setting, pathText.apply(Folders.existing(Path.of(text))));
                }
            } catch (InputException wrong) {
                problems.addAll(wrong.problems());
            }
        }
        InputException.throwIfAny(problems);
        return result;
    }

    /** These settings with every value in a scope taken from others. */
    public Settings withAll(Setting.Scope scope, Settings others) {
        Map<Setting<?>, Object> values = new HashMap<>(changed);
        values.keySet().removeIf(setting -> setting.scope() == scope);
        others.changed.entrySet().stream()
                .filter(value -> value.getKey().scope() == scope)
                .forEach(value -> values.put(value.getKey(), value.getValue()));
        return new Settings(values, readable);
    }

    /** The values of some settings as a fingerprint takes them: as text by key, without those at the baseline. */
    public SortedMap<String, String> changesIn(List<Setting<?>> settings) {
        SortedMap<String, String> changes = new TreeMap<>();
        for (Setting<?> setting : settings) {
            // What decides an automatic number is in the fingerprint by itself.
            if (changed.containsKey(setting) && !get(setting).equals(Keys.AUTO)) {
                changes.put(setting.key(), text(setting));
            }
        }
        return changes;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Settings settings && changed.equals(settings.changed);
    }

    @Override
    public int hashCode() {
        return changed.hashCode();
    }

    /** These settings with some values that are given as text. */
    public Settings withTexts(Map<Setting<?>, String> values) {
        Settings result = this;
        for (Map.Entry<Setting<?>, String> value : values.entrySet()) {
            result = result.withText(value.getKey(), value.getValue());
        }
        return result;
    }
}
