package org.phonarbor.project.settings;

import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A value for every setting. It is immutable. */
public final class Settings {
    public static final Settings DEFAULTS = new Settings(Map.of());

    /** Only the values that differ from their defaults. */
    private final Map<Setting<?>, Object> changed;

    private Settings(Map<Setting<?>, Object> changed) {
        this.changed = changed;
    }

    public <T> T get(Setting<T> setting) {
        Object value = changed.get(setting);
        return value == null ? setting.defaultValue() : setting.cast(value);
    }

    /** The value as a user would type it. */
    public String text(Setting<?> setting) {
        return Setting.textOf(get(setting));
    }

    public boolean isDefault(Setting<?> setting) {
        return !changed.containsKey(setting);
    }

    public <T> Settings with(Setting<T> setting, T value) {
        return withText(setting, Setting.textOf(value));
    }

    /** Throws {@link InputException} if the setting does not allow the value. */
    public Settings withText(Setting<?> setting, String text) {
        Map<Setting<?>, Object> values = new HashMap<>(changed);
        values.put(setting, setting.parse(text));
        values.remove(setting, setting.defaultValue());
        return new Settings(values);
    }

    /** These settings with every value in a scope taken from others. */
    public Settings withAll(Setting.Scope scope, Settings others) {
        Map<Setting<?>, Object> values = new HashMap<>(changed);
        values.keySet().removeIf(setting -> setting.scope() == scope);
        others.changed.entrySet().stream()
                .filter(value -> value.getKey().scope() == scope)
                .forEach(value -> values.put(value.getKey(), value.getValue()));
        return new Settings(values);
    }

    /** The values in a scope that are not at their defaults, as text by key. */
    public SortedMap<String, String> changesIn(Setting.Scope scope) {
        SortedMap<String, String> changes = new TreeMap<>();
        changed.keySet().stream()
                .filter(setting -> setting.scope() == scope)
                .forEach(setting -> changes.put(setting.key(), text(setting)));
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
}
