package org.phonarbor.format.htk;

import static java.util.Objects.requireNonNullElse;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** HTK's quoting of names. Letters outside ASCII are written as UTF-8, which HTK reads as they are. */
public final class HtkNames {
    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:([0-3][0-7]{2})|([\\\\'\" ]))");

    private HtkNames() {}

    /** The name in double quotes, as macro names are written. */
    static String quoted(String name) {
        return '"' + name.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    /** The name as it stands in a list or a dictionary, in quotes only where it needs them. */
    static String written(String name) {
        boolean needsQuotes = name.isEmpty()
                || name.startsWith("\"")
                || name.startsWith("'")
                || name.chars().anyMatch(Character::isWhitespace);
        return needsQuotes ? quoted(name) : name.replace("\\", "\\\\");
    }

    /** The name as a label. It is quoted where HTK would otherwise read it as a time, or as the end of an entry. */
    static String label(String name) {
        return name.matches("(?s)\\.|///|[-+.]?\\d.*") ? quoted(name) : written(name);
    }

    /**
     * Reads a name from a file that may not be HTK's: a lone quote or backslash is taken as a letter.
     *
     * @param encoding that of octal escapes that are not UTF-8; null for Latin-1
     */
    public static String leniently(String field, @Nullable Charset encoding) {
        String name = field.length() > 2 && field.startsWith("\"") && field.endsWith("\"")
                ? field.substring(1, field.length() - 1)
                : field;
        if (!name.contains("\\")) {
            return name;
        }
        String bytes = new String(name.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
        String plain = ESCAPE.matcher(bytes)
                .replaceAll(escape -> Matcher.quoteReplacement(
                        escape.group(1) == null
                                ? escape.group(2)
                                : Character.toString(Integer.parseInt(escape.group(1), 8))));
        return decoded(plain.getBytes(StandardCharsets.ISO_8859_1), encoding);
    }

    /** HTK's names are bytes, in whatever encoding its user had. */
    static String decoded(byte[] name, @Nullable Charset encoding) {
        String unicode = new String(name, StandardCharsets.UTF_8);
        return unicode.indexOf('\uFFFD') < 0
                ? unicode
                : new String(name, requireNonNullElse(encoding, StandardCharsets.ISO_8859_1));
    }
}
