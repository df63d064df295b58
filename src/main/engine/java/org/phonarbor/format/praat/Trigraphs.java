package org.phonarbor.format.praat;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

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
        return Normalizer.normalize(
                TRIGRAPH.matcher(text).replaceAll(found -> {
                    String code = found.group(1);
                    return Matcher.quoteReplacement(
                            code.matches("\\p{Punct} ") ? code.strip() : Letters.ALL.getOrDefault(code, found.group()));
                }),
                Normalizer.Form.NFC);
    }

    private static Map<String, String> load() {
        try (InputStream in =
                requireNonNull(Trigraphs.class.getResourceAsStream("/org/phonarbor/formats/trigraphs.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .skip(1)
                    .flatMap(line -> Arrays.stream(line.split("\t")))
                    .collect(Collectors.toUnmodifiableMap(
                            entry -> entry.substring(0, 2),
                            entry -> Arrays.stream(entry.substring(3).split("\\+"))
                                    .map(hex -> Character.toString(Integer.parseInt(hex, 16)))
                                    .collect(Collectors.joining())));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
