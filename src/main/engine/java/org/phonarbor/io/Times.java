package org.phonarbor.io;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Times as people write them. */
public final class Times {
    private static final Pattern TIME = Pattern.compile(
            "(?:(?:(\\d{1,3}):)?(\\d{1,4}):(?=[0-5]?\\d(?!\\d)))?(\\d{0,15}[.,]?\\d{1,20}(?:[eE][-+]?\\d{1,2})?)(?: ?s)?");

    private Times() {}

    /** The seconds of {@code 62.5}, {@code 1:02.5} or {@code 00:01:02,500}. */
    public static OptionalDouble parse(String text) {
        // A Japanese keyboard types digits and colons in full width.
        Matcher time = TIME.matcher(
                text.length() > 40
                        ? ""
                        : text.codePoints().anyMatch(c -> c >= '．' && c <= '：')
                                ? Normalizer.normalize(text, Normalizer.Form.NFKC)
                                : text);
        if (!time.matches()) {
            return OptionalDouble.empty();
        }
        // Decimal arithmetic gives one time the same double, however it is written.
        long minutes = 60 * Long.parseLong(requireNonNullElse(time.group(1), "0"))
                + Long.parseLong(requireNonNullElse(time.group(2), "0"));
        return OptionalDouble.of(new BigDecimal(time.group(3).replace(',', '.'))
                .add(BigDecimal.valueOf(60 * minutes))
                .doubleValue());
    }
}
