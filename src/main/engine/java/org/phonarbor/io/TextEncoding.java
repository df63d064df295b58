package org.phonarbor.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.message.InputException;

/** Tells how a text was encoded. Unicode is known by its form, and ICU guesses the rest. */
public final class TextEncoding {

    private static final Charset WESTERN = Charset.forName("windows-1252");

    /** In fewer bytes than this, ICU takes a Western word for any language. */
    private static final int FEWEST_BYTES = 20;

    /** From about ten lines on, a guess is nearly always right. */
    private static final int ENOUGH_BYTES = 400;

    /** ICU reads no further than this. */
    private static final int MOST_BYTES = 8000;

    /** The points of confidence, out of 100, by which another encoding must lead the Western one. */
    private static final int LEAD = 5;

    /** The confidence that ICU gives to whatever it cannot rule out. */
    private static final int UNDECIDED = 10;

    /** Runs and bytes that no Western word has, and UTF-8's sequences. */
    private static final Pattern NOT_WESTERN = Pattern.compile(
            "[\\xa1-\\xff]{4}|^[\\x80-\\xff]{3}|[\\xc2-\\xdf][\\x80-\\xbf]|[\\xe0-\\xef][\\x80-\\xbf]{2}|[\\x83\\x86-\\x89\\x98]");

    private static final Pattern WITH_KANA =
            Pattern.compile("(?s)(?=.*[ぁ-んァ-ヶ])[\\x00-\\x7f\\u3000-\\u30ff\\u4e00-\\u9fff\\uff01-\\uff9f]*+");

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
        Optional<String> unicode = strictly(bytes, wide.orElse(UTF_8));
        if (unicode.isPresent() || wide.isPresent()) {
            return unicode;
        }
        return Optional.ofNullable(chosen).or(() -> guess(sampleOf(bytes))).flatMap(own -> strictly(bytes, own));
    }

    /**
     * The encodings of those files that need a guess. A word or a line is too little to guess from, so the short files
     * are judged together.
     */
    public static Map<Path, Charset> guessesFor(Collection<Path> files) {
        Map<Path, String> samples = new TreeMap<>();
        for (Path file : files) {
            try {
                byte[] bytes = BinaryFile.readUnpacked(file, Limits.textBytes());
                boolean isUnicode = strictly(bytes, UTF_8).isPresent()
                        || wideEncoding(bytes).isPresent();
                if (!isUnicode
                        && !TextFile.hasZero(bytes)
                        && XmlFile.declaredIn(bytes).isEmpty()) {
                    samples.put(file, sampleOf(bytes));
                }
            } catch (InputException unreadable) {
                // Its reader says why.
            }
        }
        String pool = samples.values().stream()
                .filter(own -> own.length() < ENOUGH_BYTES)
                .collect(Collectors.joining());
        Optional<Charset> common = pool.length() < ENOUGH_BYTES ? Optional.empty() : guess(pool);
        Map<Path, Charset> guesses = new TreeMap<>();
        samples.forEach((file, sample) -> {
            byte[] bytes = sample.getBytes(ISO_8859_1);
            Optional<Charset> shared = common.filter(
                    each -> bytes.length < ENOUGH_BYTES && strictly(bytes, each).isPresent());
            byKana(bytes).or(() -> shared).or(() -> guess(sample)).ifPresent(found -> guesses.put(file, found));
        });
        return guesses;
    }

    /** The guess for a file by itself; null if it needs none. */
    public static @Nullable Charset guessFor(Path file) {
        return guessesFor(List.of(file)).get(file);
    }

    /** The first lines that are not ASCII, a character to a byte. Tags and the other lines would pass for English. */
    private static String sampleOf(byte[] bytes) {
        StringBuilder sample = new StringBuilder();
        new String(bytes, ISO_8859_1)
                .lines()
                .filter(line -> line.chars().anyMatch(c -> c > '~'))
                .takeWhile(line -> sample.length() < MOST_BYTES)
                .forEach(line ->
                        sample.append(line.replaceAll("<[ -~]{1,200}?>", "").trim() + "\n"));
        return sample.toString();
    }

    private static Optional<Charset> guess(String sample) {
        byte[] bytes = sample.getBytes(ISO_8859_1);
        return byKana(bytes)
                .or(() -> detected(bytes))
                .or(() -> Optional.of(WESTERN)
                        .filter(western -> !NOT_WESTERN.matcher(sample).find()));
    }

    /** ICU's best match, if it clearly leads the Western one. Where UTF-8 matches at all, the text is damaged UTF-8. */
    private static Optional<Charset> detected(byte[] bytes) {
        CharsetMatch[] matches = new CharsetDetector().setText(bytes).detectAll();
        int needed = UNDECIDED;
        for (CharsetMatch match : matches) {
            if (match.getName().equals("UTF-8")) {
                return Optional.empty();
            } else if (match.getName().matches("ISO-8859-1|windows-1252")) {
                needed = Math.max(needed, match.getConfidence() + LEAD);
            }
        }
        boolean isClear = bytes.length >= FEWEST_BYTES && matches.length > 0 && matches[0].getConfidence() > needed;
        return isClear ? named(matches[0].getName().replaceFirst("-I$", "")) : Optional.empty();
    }

    /**
     * The one Japanese encoding that gives kana. A corpus of words has files of a few bytes, which no detector can
     * place.
     */
    private static Optional<Charset> byKana(byte[] bytes) {
        List<Charset> fitting = Stream.of("windows-31j", "EUC-JP")
                .map(Charset::forName)
                .filter(charset ->
                        WITH_KANA.matcher(strictly(bytes, charset).orElse("")).matches())
                .toList();
        return fitting.size() == 1 ? Optional.of(fitting.get(0)) : Optional.empty();
    }

    /** UTF-16 and UTF-32 by their mark, or UTF-16 by zero bytes that keep to one side of each pair. */
    private static Optional<Charset> wideEncoding(byte[] bytes) {
        if (bytes.length < 2 || bytes.length % 2 != 0) {
            return Optional.empty();
        }
        ByteBuffer start = ByteBuffer.wrap(bytes);
        if (bytes.length >= 4 && (start.getInt(0) == 0xFFFE0000 || start.getInt(0) == 0xFEFF)) {
            return named("UTF-32");
        }
        if (start.getChar(0) == 0xFEFF || start.getChar(0) == 0xFFFE) {
            return Optional.of(StandardCharsets.UTF_16);
        }
        int[] zeros = new int[2];
        int lineEnds = 0;
        for (int i = 0; i < Math.min(bytes.length, 4096); i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
            lineEnds += bytes[i] == '\n' ? 1 : 0;
        }
        int most = Math.max(zeros[0], zeros[1]);
        // One stray zero must not make a text UTF-16, in which most line ends have a zero byte beside them.
        boolean isWide = 2 * (zeros[0] + zeros[1]) >= lineEnds && most > 4 * Math.min(zeros[0], zeros[1]);
        return isWide ? named(most == zeros[0] ? "UTF-16BE" : "UTF-16LE") : Optional.empty();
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
