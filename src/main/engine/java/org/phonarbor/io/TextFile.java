package org.phonarbor.io;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.message.Problem;

/** Reads text in whatever encoding and line ends it was saved with. */
public final class TextFile {
    private static final char DOS_END_OF_FILE = 0x1a;

    private TextFile() {}

    /** The text, composed (NFC), with line ends as {@code \n} and no byte-order mark. */
    public static String read(Path file) {
        return read(file, null);
    }

    /**
     * Reads a text as {@link #read(Path)} does. {@code encoding} applies if the file is not Unicode; null to guess it.
     */
    public static String read(Path file, @Nullable Charset encoding) {
        String text = asWritten(file, encoding);
        requireShortLines(text, file);
        return Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    /** The text with its accents composed or not, as they are in the file. A file system may tell the two apart. */
    public static String asWritten(Path file, @Nullable Charset encoding) {
        byte[] bytes = BinaryFile.readUnpacked(file, Limits.textBytes());
        String text = TextEncoding.decode(bytes, encoding).orElse(null);
        if (text == null || text.indexOf(0) >= 0) {
            throw Problem.of(hasZero(bytes) ? "io.notText" : "io.encoding")
                    .in(file)
                    .toException();
        }
        return text.replace("\uFEFF", "")
                .replace("\r\n", "\n")
                .replace('\r', '\n')
                .replace(DOS_END_OF_FILE, '\n');
    }

    public static List<String> lines(Path file) {
        return lines(file, null);
    }

    public static List<String> lines(Path file, @Nullable Charset encoding) {
        List<String> lines =
                read(file, encoding).lines().limit(Limits.lines() + 1).toList();
        if (lines.size() > Limits.lines()) {
            throw Problem.of("io.tooManyLines", Limits.lines()).in(file).toException();
        }
        return lines;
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

    /** A text's {@link #fields} with one space between each two. */
    public static String spaced(String text) {
        return String.join(" ", fields(text));
    }

    /** A text with its accents composed (NFC). */
    public static String composed(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    /** A text among the program's own resources, such as {@code phones/ipa.txt}. */
    public static String ofResource(String name) {
        try (InputStream in = requireNonNull(TextFile.class.getResourceAsStream("/org/phonarbor/" + name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public static boolean isSpace(char c) {
        return (c <= ' ' || c > '~') && (Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u200B');
    }

    private static void requireShortLines(String text, Path file) {
        int line = 1;
        for (int start = 0; text.length() - start > Limits.MAX_LINE_LENGTH; line++) {
            int end = text.indexOf('\n', start);
            if (end < 0 || end - start > Limits.MAX_LINE_LENGTH) {
                throw Problem.of("io.longLine", Limits.MAX_LINE_LENGTH)
                        .at(file, line)
                        .toException();
            }
            start = end + 1;
        }
    }

    static boolean hasZero(byte[] bytes) {
        return IntStream.range(0, bytes.length).anyMatch(i -> bytes[i] == 0);
    }
}
