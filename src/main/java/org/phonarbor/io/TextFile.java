package org.phonarbor.io;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mozilla.universalchardet.UniversalDetector;
import org.phonarbor.message.Problem;

/** Reads text in whatever encoding and line ends it was saved with. */
public final class TextFile {
    private static final Charset WINDOWS_WESTERN = Charset.forName("windows-1252");
    private static final Map<String, String> TRUSTED_GUESSES = Map.of("SHIFT_JIS", "windows-31j", "EUC-JP", "EUC-JP");

    /** In bytes read as Latin-1: a run that no western word has, or a UTF-8 letter in an otherwise damaged file. */
    private static final Pattern NOT_WESTERN =
            Pattern.compile("[\\xa1-\\xff]{4}|[\\xc2-\\xdf][\\x80-\\xbf]|[\\xe0-\\xef][\\x80-\\xbf]{2}");

    private static final char DOS_END_OF_FILE = 0x1a;

    private TextFile() {}

    /** The text, composed (NFC), with line ends as {@code \n} and no byte-order mark. */
    public static String read(Path file) {
        byte[] bytes = BinaryFile.readUnpacked(file);
        String text = decode(bytes)
                .orElseThrow(() -> Problem.of(contains(bytes, 0) ? "io.notText" : "io.encoding")
                        .in(file)
                        .toException());
        if (text.indexOf(0) >= 0) {
            throw Problem.of("io.notText").in(file).toException();
        }
        String plain = text.replace("\uFEFF", "")
                .replace("\r\n", "\n")
                .replace('\r', '\n')
                .replace(DOS_END_OF_FILE, '\n');
        return Normalizer.normalize(plain, Normalizer.Form.NFC);
    }

    public static List<String> lines(Path file) {
        return read(file).lines().toList();
    }

    /** The runs of text between any kind of space, the no-break and ideographic ones too. */
    public static List<String> fields(String line) {
        List<String> fields = new ArrayList<>();
        int start = 0;
        for (int i = 0; i <= line.length(); i++) {
            if (i == line.length() || isSpace(line.charAt(i))) {
                if (i > start) {
                    fields.add(line.substring(start, i));
                }
                start = i + 1;
            }
        }
        return fields;
    }

    public static boolean isSpace(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u200B';
    }

    private static Optional<String> decode(byte[] bytes) {
        Optional<Charset> wide = wideEncoding(bytes);
        if (wide.isPresent()) {
            return strictly(bytes, wide.get());
        }
        return strictly(bytes, StandardCharsets.UTF_8)
                .or(() -> legacyEncoding(bytes).flatMap(guess -> strictly(bytes, guess)));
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
        if (zeros[0] > 4 * zeros[1]) {
            return Optional.of(StandardCharsets.UTF_16BE);
        }
        return zeros[1] > 4 * zeros[0] ? Optional.of(StandardCharsets.UTF_16LE) : Optional.empty();
    }

    private static Optional<Charset> legacyEncoding(byte[] bytes) {
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(bytes);
        detector.dataEnd();
        Optional<Charset> guess = Optional.ofNullable(detector.getDetectedCharset())
                .map(TRUSTED_GUESSES::get)
                .map(Charset::forName);
        return guess.isEmpty() && looksWestern(bytes) ? Optional.of(WINDOWS_WESTERN) : guess;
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

    private static boolean contains(byte[] bytes, int value) {
        return IntStream.range(0, bytes.length).anyMatch(i -> bytes[i] == value);
    }
}
