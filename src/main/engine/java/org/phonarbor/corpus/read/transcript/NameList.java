package org.phonarbor.corpus.read.transcript;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.phonarbor.io.TextFile;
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
        for (Matcher found = ITEM.matcher(TextFile.composed(text)); found.find(); ) {
            String item = found.group().strip();
            Matcher parts = PARTS.matcher(item);
            if (item.equalsIgnoreCase(AUTO)) {
                automatic = true;
            } else if (!item.isEmpty() && parts.matches()) {
                String value = unescaped(requireNonNullElse(parts.group(3), ""));
                items.add(new Item(unescaped(parts.group(2)), parts.group(1).isEmpty(), value));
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
        List<Item> more = new ArrayList<>(without(item.name).items);
        more.add(item);
        return new NameList(automatic, more);
    }

    public NameList without(String name) {
        return new NameList(
                automatic,
                items.stream().filter(item -> !item.name.equalsIgnoreCase(name)).toList());
    }

    @Override
    public String toString() {
        List<String> parts = new ArrayList<>(automatic ? List.of(AUTO) : List.of());
        for (Item item : items) {
            String value = item.value.isEmpty() ? "" : "=" + escaped(item.value);
            parts.add((item.included ? "" : "-") + escaped(item.name) + value);
        }
        return String.join(", ", parts);
    }

    private static String escaped(String name) {
        return name.replaceAll("[\\\\,=]|^-|^(?i)a(?=uto$)", "\\\\$0");
    }

    private static String unescaped(String name) {
        return name.strip().replaceAll("\\\\(.)", "$1");
    }
}
