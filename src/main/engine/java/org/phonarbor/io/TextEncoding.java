package org.phonarbor.io;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/** Tells how a text was encoded. It gives up rather than guess. */
public final class TextEncoding {
    private static final Charset WINDOWS_WESTERN = Charset.forName("windows-1252");
    private static final Map<String, String> TRUSTED_GUESSES = Map.of("SHIFT_JIS", "windows-31j", "EUC-JP", "EUC-JP");

    /**
     * Signs, in bytes read as Latin-1, that a text is not Windows-1252: runs or bytes that no western word has, or
     * UTF-8 sequences.
     */
    private static final Pattern NOT_WESTERN = Pattern.compile(
            "[\\xa1-\\xff]{4}|[\\xc2-\\xdf][\\x80-\\xbf]|[\\xe0-\\xef][\\x80-\\xbf]{2}|[\\x83\\x86-\\x89\\x98]");

    private static final Pattern KANA = Pattern.compile("[ぁ-んァ-ヶ]");
    private static final Pattern NOT_JAPANESE =
            Pattern.compile("[^\\x00-\\x7f\\u3000-\\u30ff\\u4e00-\\u9fff\\uff01-\\uff9f]");

    /** What a curly quote or an accent and the letter after it turn into, when they are read as Shift_JIS. */
    private static final Pattern KANJI_IN_A_WORD = Pattern.compile("[A-Za-z]\\p{IsHan}|\\p{IsHan}[a-z]");

    private TextEncoding() {}

    /** The encoding with a name. Shift_JIS gives Windows' superset of it, which is what people usually mean. */
    public static Optional<Charset> named(String name) {
        try {
            Charset charset = Charset.forName(name);
            return Optional.of(charset.name().equals("Shift_JIS") ? Charset.forName("windows-31j") : charset);
        } catch (IllegalArgumentException unknown) {
            return Optional.empty();
        }
    }

    /**
     * Decodes a text as Unicode if it is valid as that; otherwise as {@code chosen} or, if that is null, by a guess.
     */
    static Optional<String> decode(byte[] bytes, @Nullable Charset chosen) {
        Optional<Charset> wide = wideEncoding(bytes);
        if (wide.isPresent()) {
            return strictly(bytes, wide.get());
        }
        return strictly(bytes, StandardCharsets.UTF_8)
                .or(() -> chosen != null
                        ? strictly(bytes, chosen)
                        : withKana(bytes).or(() -> guess(bytes)));
    }

    /** UTF-16 and UTF-32 by their mark, or UTF-16 by zero bytes that keep to one side of each pair. */
    private static Optional<Charset> wideEncoding(byte[] bytes) {
        if (bytes.length < 2 || bytes.length % 2 != 0) {
            return Optional.empty();
        }
        ByteBuffer start = ByteBuffer.wrap(bytes);
        if (bytes.length >= 4 && (start.getInt(0) == 0xFFFE0000 || start.getInt(0) == 0xFEFF)) {
            return Optional.of(Charset.forName("UTF-32"));
        }
        if (start.getChar(0) == 0xFEFF || start.getChar(0) == 0xFFFE) {
            return Optional.of(StandardCharsets.UTF_16);
        }
        int[] zeros = new int[2];
        for (int i = 0; i < Math.min(bytes.length, 4096); i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        // One stray zero must not make a text UTF-16, in which most line ends have a zero byte beside them.
        if (2L * (zeros[0] + zeros[1])
                < IntStream.range(0, Math.min(bytes.length, 4096))
                        .filter(i -> bytes[i] == '\n')
                        .count()) {
            return Optional.empty();
        }
        if (zeros[0] > 4 * zeros[1]) {
            return Optional.of(StandardCharsets.UTF_16BE);
        }
        return zeros[1] > 4 * zeros[0] ? Optional.of(StandardCharsets.UTF_16LE) : Optional.empty();
    }

    /**
     * Decodes a text that is Japanese with kana in exactly one encoding. This works on texts too short for the
     * detector.
     */
    private static Optional<String> withKana(byte[] bytes) {
        List<String> readings = TRUSTED_GUESSES.values().stream()
                .flatMap(name -> strictly(bytes, Charset.forName(name)).stream())
                .filter(text ->
                        KANA.matcher(text).find() && !NOT_JAPANESE.matcher(text).find())
                .toList();
        return readings.size() == 1 ? Optional.of(readings.get(0)) : Optional.empty();
    }

    private static Optional<String> guess(byte[] bytes) {
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(bytes);
        detector.dataEnd();
        Optional<String> japanese = Optional.ofNullable(detector.getDetectedCharset())
                .map(TRUSTED_GUESSES::get)
                .flatMap(name -> strictly(bytes, Charset.forName(name)));
        boolean western = looksWestern(bytes)
                && japanese.map(text -> KANJI_IN_A_WORD.matcher(text).find()).orElse(true);
        return western ? strictly(bytes, WINDOWS_WESTERN) : japanese;
    }

    /** The detector names Windows-1252 for whatever it cannot place, so that guess is checked here instead. */
    private static boolean looksWestern(byte[] bytes) {
        long high = IntStream.range(0, bytes.length).filter(i -> bytes[i] < 0).count();
        return 2 * high <= bytes.length
                && !NOT_WESTERN
                        .matcher(new String(bytes, StandardCharsets.ISO_8859_1))
                        .find();
    }

    private static Optional<String> strictly(byte[] bytes, Charset charset) {
        try {
            return Optional.of(
                    charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
        } catch (CharacterCodingException otherEncoding) {
            return Optional.empty();
        }
    }
}
