package org.phonarbor.format.htk;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.phonarbor.io.Limits;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;

/** Reads the words, names, keywords and numbers that HTK's files are made of, in text or in binary. */
final class HtkScanner {
    private static final int MAX_TOKEN_LENGTH = 40;

    private final Path file;
    private final byte[] bytes;
    private int position;
    private int line = 1;
    private long numbersRead;

    /** Numbers are binary after a binary keyword. */
    private boolean binary;

    /** That of binary numbers, once the first has shown it. */
    private @Nullable ByteOrder order;

    /** The encoding of a name whose bytes are not UTF-8; null for Latin-1. */
    private @Nullable Charset encoding;

    HtkScanner(Path file, byte[] bytes) {
        this.file = file;
        this.bytes = bytes;
        boolean marked =
                bytes.length > 2 && bytes[0] == (byte) 0xef && bytes[1] == (byte) 0xbb && bytes[2] == (byte) 0xbf;
        position = marked ? 3 : 0;
    }

    /** A scanner of a text file in any encoding, for the files that people edit. */
    static HtkScanner ofText(Path file) {
        return ofText(file, null);
    }

    /** @param encoding that of a file, or of octal escapes, that are not Unicode; null to guess it */
    static HtkScanner ofText(Path file, @Nullable Charset encoding) {
        HtkScanner in = new HtkScanner(file, TextFile.read(file, encoding).getBytes(StandardCharsets.UTF_8));
        in.encoding = encoding;
        return in;
    }

    /** The next character that is not white space, or -1 at the end. */
    int peek() {
        while (position < bytes.length && isSpace(bytes[position])) {
            line += bytes[position++] == '\n' ? 1 : 0;
        }
        return position < bytes.length ? bytes[position] & 0xff : -1;
    }

    boolean atEnd() {
        return peek() < 0;
    }

    boolean atLineEnd() {
        while (position < bytes.length && isSpace(bytes[position]) && bytes[position] != '\n') {
            position++;
        }
        return position == bytes.length || bytes[position] == '\n';
    }

    void skipLine() {
        while (position < bytes.length && bytes[position] != '\n') {
            position++;
        }
    }

    boolean accept(char expected) {
        boolean found = peek() == expected;
        position += found ? 1 : 0;
        return found;
    }

    void expect(char expected) {
        if (!accept(expected)) {
            throw unexpected(String.valueOf(expected));
        }
    }

    /** The letter of the macro that comes next, or 0. */
    char peekMacro() {
        return peek() == '~' && position + 1 < bytes.length ? Character.toLowerCase((char) bytes[position + 1]) : 0;
    }

    boolean acceptMacro(char letter) {
        boolean found = peekMacro() == letter;
        position += found ? 2 : 0;
        return found;
    }

    /** The keyword that comes next, in upper case and without its brackets; empty if there is none. */
    String peekKeyword() {
        int next = peek();
        if (next == ':' && position + 1 < bytes.length) {
            return MmfKeywords.nameOf(bytes[position + 1]);
        }
        int end = next == '<' ? keywordEnd() : position;
        return end > position
                ? new String(bytes, position + 1, end - position - 1, StandardCharsets.ISO_8859_1)
                        .toUpperCase(Locale.ROOT)
                : "";
    }

    boolean acceptKeyword(String keyword) {
        if (keyword.isEmpty() || !peekKeyword().equals(keyword)) {
            return false;
        }
        binary = bytes[position] == ':';
        position = binary ? position + 2 : keywordEnd() + 1;
        return true;
    }

    void expectKeyword(String keyword) {
        if (!acceptKeyword(keyword)) {
            throw unexpected("<" + keyword + ">");
        }
    }

    String name() {
        return name("");
    }

    /** A name, in quotes or ending at white space or one of {@code stops}. */
    String name(String stops) {
        int first = peek();
        if (first < 0 || stops.indexOf(first) >= 0) {
            throw unexpected(Messages.get("htk.aName"));
        }
        boolean quoted = first == '"' || first == '\'';
        position += quoted ? 1 : 0;
        ByteArrayOutputStream name = new ByteArrayOutputStream();
        while (position < bytes.length
                && bytes[position] != '\n'
                && (quoted
                        ? bytes[position] != first
                        : !isSpace(bytes[position]) && stops.indexOf(bytes[position]) < 0)) {
            name.write(bytes[position] == '\\' ? escaped() : bytes[position++]);
        }
        if (quoted && (position == bytes.length || bytes[position++] != first)) {
            throw problem(Problem.of("htk.openQuote"));
        }
        return HtkNames.decoded(name.toByteArray(), encoding);
    }

    /** A whole number within the bounds, which keep a damaged file from claiming all memory. */
    int integer(int min, int max) {
        double value = binary ? take(Short.BYTES).getShort() : textNumber();
        if (value != Math.rint(value) || value < min || value > max) {
            throw problem(Problem.of("htk.range", value, min, max));
        }
        return (int) value;
    }

    float number() {
        return finite(binary ? take(Float.BYTES).getFloat() : (float) textNumber());
    }

    private float finite(float value) {
        if (!Float.isFinite(value)) {
            throw problem(Problem.of("htk.notFinite"));
        }
        return value;
    }

    float[] numbers(int count) {
        reserve(count);
        float[] values = new float[count];
        if (binary) {
            take(count * Float.BYTES).asFloatBuffer().get(values);
        }
        for (int i = 0; i < count; i++) {
            values[i] = binary ? finite(values[i]) : number();
        }
        return values;
    }

    /**
     * Reads weights with run-length coding, which is {@code w*n} in text. In binary, a negative w announces a byte n.
     *
     * @param whole for whole numbers up to 32767, where the top bit makes w negative; otherwise 2 is taken from it
     */
    float[] repeatedNumbers(int count, boolean whole) {
        reserve(count);
        float[] values = new float[count];
        for (int at = 0; at < count; ) {
            float value = whole ? integer(binary ? Short.MIN_VALUE : 0, Short.MAX_VALUE) : number();
            int times = 1;
            if (binary && value < 0) {
                value += whole ? -Short.MIN_VALUE : 2;
                times = take(1).get() & 0xff;
            } else if (!binary && accept('*')) {
                times = integer(1, count);
            }
            if (times == 0 || at + times > count) {
                throw problem(Problem.of("htk.range", times, 1, count - at));
            }
            Arrays.fill(values, at, at + times, value);
            at += times;
        }
        return values;
    }

    int line() {
        return line;
    }

    InputException problem(Problem problem) {
        return problem.at(file, binary ? 0 : line).toException();
    }

    InputException unexpected(String expected) {
        if (atEnd()) {
            return problem(Problem.of("htk.cutShort", expected));
        }
        int end = position;
        while (end < bytes.length && end < position + MAX_TOKEN_LENGTH && !isSpace(bytes[end])) {
            end++;
        }
        String found = new String(bytes, position, end - position, StandardCharsets.UTF_8).replaceAll("\\p{C}", "?");
        return problem(Problem.of("htk.unexpected", expected, found));
    }

    /** Counts numbers against the limit. With run-length coding, a small file could otherwise fill the memory. */
    private void reserve(int count) {
        numbersRead += count;
        if (numbersRead > Limits.modelNumbers()) {
            throw problem(Problem.of("htk.tooLarge", Limits.modelNumbers()));
        }
    }

    private double textNumber() {
        peek();
        int end = position;
        while (end < bytes.length && ((bytes[end] >= '0' && bytes[end] <= '9') || "+-.eE".indexOf(bytes[end]) >= 0)) {
            end++;
        }
        try {
            double value = Double.parseDouble(new String(bytes, position, end - position, StandardCharsets.ISO_8859_1));
            position = end;
            return value;
        } catch (NumberFormatException notANumber) {
            throw unexpected(Messages.get("htk.aNumber"));
        }
    }

    private ByteBuffer take(int count) {
        if (position + count > bytes.length) {
            throw problem(Problem.of("htk.cutShort", Messages.get("htk.aNumber")));
        }
        if (order == null) {
            // A model's first number is a small count. HTK writes it with its low byte first under NATURALWRITEORDER.
            order = count == Short.BYTES && bytes[position] != 0 && bytes[position + 1] == 0
                    ? ByteOrder.LITTLE_ENDIAN
                    : ByteOrder.BIG_ENDIAN;
        }
        position += count;
        return ByteBuffer.wrap(bytes, position - count, count).order(order);
    }

    private int escaped() {
        String digits =
                new String(bytes, position + 1, Math.min(3, bytes.length - position - 1), StandardCharsets.ISO_8859_1);
        if (digits.matches("[0-7]{3}")) {
            position += 4;
            return Integer.parseInt(digits, 8);
        }
        position = Math.min(position + 2, bytes.length);
        return bytes[position - 1];
    }

    private int keywordEnd() {
        for (int end = position + 1; end < Math.min(bytes.length, position + MAX_TOKEN_LENGTH); end++) {
            if (bytes[end] == '>') {
                return end;
            }
        }
        return position;
    }

    private static boolean isSpace(byte b) {
        return b == ' ' || (b >= '\t' && b <= '\r');
    }
}
