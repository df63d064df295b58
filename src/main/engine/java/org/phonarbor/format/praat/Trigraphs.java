package org.phonarbor.format.praat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.phonarbor.io.TextFile;

/** Praat's way to type a letter as a backslash and two characters, as in {@code caf\e'}. */
public final class Trigraphs {
    private static final Pattern TRIGRAPH = Pattern.compile("\\\\([^\\\\\\s][^\\\\\\n])");

    /** Loaded when the first backslash is met. */
    private static final class Letters {
        static final Map<String, String> ALL = load();
    }

    private Trigraphs() {}

    /** The text as Praat shows it. */
    public static String decode(String text) {
        if (text.indexOf('\\') < 0) {
            return text;
        }
        return TextFile.composed(TRIGRAPH.matcher(text).replaceAll(found -> {
            String code = found.group(1);
            String letter = code.matches("\\p{Punct} ") ? code.strip() : Letters.ALL.getOrDefault(code, found.group());
            return Matcher.quoteReplacement(letter);
        }));
    }

    private static Map<String, String> load() {
        Map<String, String> letters = new HashMap<>();
        String table = TextFile.ofResource("formats/trigraphs.txt");
        for (String entry : table.substring(table.indexOf('\n')).strip().split("[\t\r\n]+", -1)) {
            int[] points = Arrays.stream(entry.substring(3).split("\\+"))
                    .mapToInt(hex -> Integer.parseInt(hex, 16))
                    .toArray();
            letters.put(entry.substring(0, 2), new String(points, 0, points.length));
        }
        return letters;
    }
}
