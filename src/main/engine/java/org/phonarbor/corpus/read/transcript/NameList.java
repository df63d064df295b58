package org.phonarbor.corpus.read.transcript;

import static java.util.Objects.requireNonNullElse;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.lexicon.Question;

/**
 * A setting that lists tiers or speakers, such as {@code auto, -notes, tx@*, A=Anna}. A {@code *} stands for any text,
 * a {@code -} in front excludes, and {@code auto} leaves the names that are not listed to the program. A backslash
 * makes the next sign part of the name.
 */
public record NameList(boolean automatic, List<Item> items) {
    public static final String AUTO = "auto";
    public static final NameList AUTOMATIC = new NameList(true, List.of());

    private static final Pattern ITEM = Pattern.compile("(?:\\\\.|[^,])++");
    private static final Pattern PARTS = Pattern.compile("(-?)\\s*+((?:\\\\.|[^=])*+)(?:=(.*))?", Pattern.DOTALL);

    /** @param value what follows the equals sign; empty if nothing does */
    public record Item(String name, boolean included, String value) {}

    public static NameList parse(String text) {
        List<Item> items = new ArrayList<>();
        boolean automatic = text.isBlank();
        for (String item : ITEM.matcher(Normalizer.normalize(text, Normalizer.Form.NFC))
                .results()
                .map(found -> found.group().strip())
                .toList()) {
            Matcher parts = PARTS.matcher(item);
            if (item.equalsIgnoreCase(AUTO)) {
                automatic = true;
            } else if (!item.isEmpty() && parts.matches()) {
                items.add(new Item(
                        unescaped(parts.group(2)),
                        parts.group(1).isEmpty(),
                        unescaped(requireNonNullElse(parts.group(3), ""))));
            }
        }
        return new NameList(
                automatic || (!items.isEmpty() && items.stream().noneMatch(Item::included)), List.copyOf(items));
    }

    /** The last item that names it, in any letter case. */
    public Optional<Item> find(String name) {
        String wanted = name.strip().toLowerCase(Locale.ROOT);
        return items.stream()
                .filter(item -> Question.matchesPattern(item.name.toLowerCase(Locale.ROOT), wanted))
                .reduce((earlier, later) -> later);
    }

    /** The list with an item in place of any of the same name. */
    public NameList with(Item item) {
        return new NameList(
                automatic,
                Stream.concat(without(item.name).items.stream(), Stream.of(item))
                        .toList());
    }

    public NameList without(String name) {
        return new NameList(
                automatic,
                items.stream().filter(item -> !item.name.equalsIgnoreCase(name)).toList());
    }

    @Override
    public String toString() {
        return Stream.concat(
                        Stream.of(AUTO).filter(word -> automatic),
                        items.stream()
                                .map(item -> (item.included ? "" : "-")
                                        + escaped(item.name)
                                        + (item.value.isEmpty() ? "" : "=" + escaped(item.value))))
                .collect(Collectors.joining(", "));
    }

    private static String escaped(String name) {
        return name.replaceAll("[\\\\,=]|^-|^(?i)a(?=uto$)", "\\\\$0");
    }

    private static String unescaped(String name) {
        return name.strip().replaceAll("\\\\(.)", "$1");
    }
}
