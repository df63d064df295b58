package org.phonarbor.lexicon;

import java.util.Locale;
import java.util.regex.Pattern;

/**
 * How a corpus is written.
 *
 * @param keepCase whether a capital is another letter than its small form
 * @param letters the signs, such as the apostrophe and the colon, that are letters and no punctuation
 */
public record Orthography(Marks marks, boolean keepCase, String letters) {
    public static final Orthography PLAIN = new Orthography(Marks.NONE, false, "");

    static final Locale TURKISH = Locale.forLanguageTag("tr");

    /** Direction marks, the soft hyphen and the word joiner, which editors add unseen. */
    private static final Pattern INVISIBLE =
            Pattern.compile("[\\u00ad\\u061c\\u200e\\u200f\\u202a-\\u202e\\u2060\\u2066-\\u2069\\ufeff]");

    boolean isLetter(char sign) {
        return letters.indexOf(sign == '’' || sign == '‘' ? '\'' : sign) >= 0;
    }

    static String visible(String text) {
        return isAscii(text) ? text : INVISIBLE.matcher(text).replaceAll("");
    }

    /** Whether a text has Turkish letters, among which I is the capital of ı, and İ that of i. */
    static boolean isTurkish(String text) {
        return text.indexOf('ı') >= 0 || text.indexOf('İ') >= 0;
    }

    static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > '~') {
                return false;
            }
        }
        return true;
    }
}
