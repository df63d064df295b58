package org.phonarbor.lexicon;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.phonarbor.io.TextFile;

/** The tables in {@code resources/phones}: a symbol or a name, then words, on each line. */
final class PhoneTables {
    /** The features of IPA letters and marks. */
    static final Map<String, List<String>> IPA = load("ipa.txt");

    /** ARPAbet phones in IPA. */
    static final Map<String, List<String>> ARPABET = load("arpabet.txt");

    /** The features that each class demands. */
    static final Map<String, List<String>> CLASSES = load("classes.txt");

    private PhoneTables() {}

    static String textOf(String name) {
        try (InputStream in = requireNonNull(PhoneTables.class.getResourceAsStream("/org/phonarbor/phones/" + name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static Map<String, List<String>> load(String name) {
        Map<String, List<String>> table = new LinkedHashMap<>();
        textOf(name)
                .lines()
                .map(TextFile::fields)
                .filter(fields -> !fields.isEmpty() && !fields.get(0).startsWith("#"))
                .forEach(fields -> table.put(fields.get(0).replace("◌", ""), fields.subList(1, fields.size())));
        return Collections.unmodifiableMap(table);
    }
}
