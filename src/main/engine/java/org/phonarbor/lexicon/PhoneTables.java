package org.phonarbor.lexicon;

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

    static Map<String, List<String>> load(String name) {
        Map<String, List<String>> table = new LinkedHashMap<>();
        TextFile.ofResource("phones/" + name)
                .lines()
                .map(TextFile::fields)
                .filter(fields -> !fields.isEmpty() && !fields.get(0).startsWith("#"))
                .forEach(fields -> table.put(fields.get(0).replace("◌", ""), fields.subList(1, fields.size())));
        return Collections.unmodifiableMap(table);
    }
}
