package org.phonarbor.model;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.phonarbor.io.Toml;
import org.phonarbor.message.Messages;

/**
 * What a model says of itself to whoever gets it. It names no speaker and no path. A text that is not known is empty.
 *
 * @param speech how much speech it was trained on, in words
 * @param settings those that decide a model and are not at their defaults, as {@code key=value}
 * @param error what was measured of its boundaries, in words
 */
public record ModelCard(
        String name,
        String language,
        String phones,
        String speech,
        String dictionary,
        String settings,
        String error,
        String licence) {
    public static final String FILE = "card.toml";

    public static ModelCard read(Path file) {
        Toml toml = Toml.read(file);
        UnaryOperator<String> text = key -> toml.get(key).orElse("");
        return new ModelCard(
                text.apply("name"),
                text.apply("language"),
                text.apply("phones"),
                text.apply("speech"),
                text.apply("dictionary"),
                text.apply("settings"),
                text.apply("error"),
                text.apply("licence"));
    }

    /** The card among a model's files, if it has one. */
    public static Optional<ModelCard> in(Path folder) {
        return Optional.of(folder.resolve(FILE)).filter(Files::isRegularFile).map(ModelCard::read);
    }

    /** Its texts by their keys, in the order in which they are shown. */
    public Map<String, String> facts() {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("name", name);
        facts.put("language", language);
        facts.put("phones", phones);
        facts.put("speech", speech);
        facts.put("dictionary", dictionary);
        facts.put("settings", settings);
        facts.put("error", error);
        facts.put("licence", licence);
        return facts;
    }

    public String toText() {
        StringBuilder text = new StringBuilder();
        facts().forEach((key, value) -> text.append(key + " = " + Toml.quoted(value) + "\n"));
        return text.toString();
    }

    /** With what only its maker knows. An empty text leaves what it has. */
    public ModelCard with(String otherName, String otherLanguage, String otherLicence) {
        BinaryOperator<String> either = (given, own) -> given.isBlank() ? own : given.strip();
        return new ModelCard(
                either.apply(otherName, name),
                either.apply(otherLanguage, language),
                phones,
                speech,
                dictionary,
                settings,
                error,
                either.apply(otherLicence, licence));
    }

    /** Whose model it is, in a sentence or two. */
    public String describe() {
        UnaryOperator<String> known = text -> text.isEmpty() ? Messages.get("model.card.unknown") : text;
        return Messages.get(
                "model.card.summary",
                name,
                known.apply(language),
                known.apply(speech),
                known.apply(error),
                known.apply(licence));
    }
}
