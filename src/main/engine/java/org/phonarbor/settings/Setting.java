package org.phonarbor.settings;

import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import org.phonarbor.io.Decimals;
import org.phonarbor.message.Messages;
import org.phonarbor.message.NearMatch;
import org.phonarbor.message.Problem;

/**
 * One setting: its key, default, baseline and allowed values. Its label, unit and help are in
 * {@code setting.properties}.
 */
public final class Setting<T> {
    private final String key;
    private final Class<T> type;
    private final T baseline;
    private final Scope scope;
    private final Domain<T> domain;
    private T defaultValue;

    /** What a change of the setting makes stale. */
    public enum Scope {
        /** It says where input is or how to read it; the content that it leads to is what counts. */
        INPUT,
        FEATURES,
        TRAINING,
        TYING,
        /** It only adds or removes stages. */
        PLAN,
        /** It says how to align or recognise with a finished model. */
        USE
    }

    /** What kind of control edits the setting. */
    public enum Form {
        NUMBER,
        FLAG,
        CHOICE,
        TEXT,
        /** A file's path, or one of the setting's choices. */
        FILE,
        FOLDER
    }

    /** The values that a setting allows, and how text becomes one. */
    record Domain<T>(
            Form form,
            List<String> choices,
            Supplier<String> description,
            Function<String, Optional<T>> parser,
            Function<String, Optional<String>> nearest) {
        Domain(Form form, List<String> choices, Supplier<String> description, Function<String, Optional<T>> parser) {
            this(form, choices, description, parser, text -> Optional.empty());
        }
    }

    Setting(String key, Class<T> type, T baseline, Scope scope, Domain<T> domain) {
        this.key = key;
        this.type = type;
        this.baseline = baseline;
        this.scope = scope;
        this.domain = domain;
        defaultValue = baseline;
    }

    /** Ends the declaration of a setting whose default is not its baseline. */
    Setting<T> byDefault(T value) {
        defaultValue = value;
        return this;
    }

    public String key() {
        return key;
    }

    /** The part of the key before the dot, which is a table in the project file. */
    public String section() {
        return key.substring(0, key.indexOf('.'));
    }

    /** What a new project starts with. It changes when a better value is found. */
    public T defaultValue() {
        return defaultValue;
    }

    /**
     * The value that a fingerprint leaves out, and that a stored file means by not naming the key. It never changes.
     */
    public T baseline() {
        return baseline;
    }

    public Scope scope() {
        return scope;
    }

    public Form form() {
        return domain.form();
    }

    public List<String> choices() {
        return domain.choices();
    }

    public String label() {
        return Messages.get("setting." + key);
    }

    public String help() {
        return Messages.get("setting." + key + ".help");
    }

    /** Empty for a plain number or text. */
    public String unit() {
        return Messages.has("setting." + key + ".unit") ? Messages.get("setting." + key + ".unit") : "";
    }

    /** The allowed values, in words. */
    public String allowed() {
        return domain.description().get();
    }

    /** Whether a value of this setting names a file or a folder. */
    public boolean isPath(String text) {
        return (form() == Form.FILE || form() == Form.FOLDER)
                && !text.isEmpty()
                && !choices().contains(text);
    }

    public T parse(String text) {
        return domain.parser()
                .apply(
                        form() == Form.FILE || form() == Form.FOLDER
                                ? text.strip()
                                : Normalizer.normalize(text.strip(), Normalizer.Form.NFC))
                .orElseThrow(() -> Problem.of("project.badValue", key, text, allowed(), hintFor(text.strip()))
                        .toException());
    }

    private String hintFor(String text) {
        return domain.nearest()
                .apply(text)
                .map(value -> Messages.get("project.nearestValue", value) + " ")
                .orElseGet(() -> NearMatch.hint(text, choices()));
    }

    T cast(Object value) {
        return type.cast(value);
    }

    static String textOf(Object value) {
        if (value instanceof OptionalDouble given) {
            return given.isPresent() ? Decimals.plain(given.getAsDouble()) : Keys.AUTOMATIC;
        }
        if (value instanceof Enum<?> choice) {
            return Messages.idOf(choice);
        }
        return value instanceof Double number ? Decimals.plain(number) : value.toString();
    }

    @Override
    public String toString() {
        return key;
    }
}
