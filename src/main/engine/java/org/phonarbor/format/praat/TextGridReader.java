package org.phonarbor.format.praat;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.phonarbor.io.Decimals;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;

/**
 * Reads TextGrids in all of Praat's forms. In a text, as for Praat itself, only numbers, quoted texts and flags count;
 * the long form's other words are comments.
 */
public final class TextGridReader {
    private static final String CHRONOLOGICAL = "Praat chronological TextGrid text file";

    private static final Pattern TAIL = Pattern.compile("(?:\\s|![^\\n]*+)*+");

    /** The rest of a line that ends with a quotation mark, unless it goes on with a comment or further values. */
    private static final Pattern UNDOUBLED = Pattern.compile(
            "(?!\\h++(?:!|[-\\d.]++\\h++[-\\d.\"]|\"(?:Interval|Text)Tier))([^\\n=]{0,10000})\"\\h*+(?=\\n|$)");

    private final Path file;
    private final String text;
    private int position;
    private int line = 1;

    private TextGridReader(Path file, @Nullable Charset encoding) {
        this.file = file;
        text = TextFile.read(file, encoding);
    }

    public static TextGrid read(Path file) {
        return read(file, null);
    }

    /** Reads a TextGrid. {@code encoding} applies if the file is not Unicode; null to guess it. */
    public static TextGrid read(Path file, @Nullable Charset encoding) {
        return BinaryTextGrid.isAt(file) ? BinaryTextGrid.read(file) : new TextGridReader(file, encoding).grid();
    }

    /** Whether some lines start like a TextGrid in text form. */
    public static boolean isTextGrid(List<String> lines) {
        return lines.stream()
                .filter(line -> !line.isBlank())
                .limit(1)
                .anyMatch(line -> line.contains("ooTextFile") || line.contains(CHRONOLOGICAL));
    }

    static boolean isOfPoints(String kind, Path file, int line) {
        if (!kind.equalsIgnoreCase("TextTier") && !kind.equalsIgnoreCase("IntervalTier")) {
            throw Problem.of("praat.tierKind", kind).at(file, line).toException();
        }
        return kind.equalsIgnoreCase("TextTier");
    }

    private TextGrid grid() {
        if (text.stripLeading().startsWith('"' + CHRONOLOGICAL)) {
            return chronological();
        }
        if (!text.contains("ooTextFile") || !string().startsWith("ooTextFile") || !string().equals("TextGrid")) {
            throw Problem.of("praat.notTextGrid").at(file, 1).toException();
        }
        double start = number();
        double end = number();
        List<TextGrid.Tier> tiers = new ArrayList<>();
        if (value().equals("<exists>")) {
            // Programs and people state wrong sizes, so the file is read to its end.
            for (long count = (long) number(); count > 0 || peek().matches("\"(?:Interval|Text)Tier\""); count--) {
                TextGrid.Tier tier = head();
                long stated = (long) number();
                while (Decimals.parse(peek()).isPresent()) {
                    addLabel(tier);
                }
                boolean reachesItsEnd = tier.intervals().stream().anyMatch(label -> label.end() >= tier.end());
                if (tier.intervals().size() < stated && !reachesItsEnd && !peek().startsWith("\"")) {
                    addLabel(tier);
                }
                if (peek().startsWith("\"") && !peek().matches("(?i)\"(?:Interval|Text)Tier\"")) {
                    throw count > 1
                            ? fault(Problem.of("praat.tierKind", string()))
                            : fault(Problem.of("praat.notNumber", value()));
                }
                tiers.add(tier);
            }
        }
        return new TextGrid(start, end, List.copyOf(tiers));
    }

    /** The tiers' heads come first, and then all the labels in order of time, each after the number of its tier. */
    private TextGrid chronological() {
        string();
        double start = number();
        double end = number();
        List<TextGrid.Tier> tiers = new ArrayList<>();
        for (long count = (long) number(); count > 0; count--) {
            tiers.add(head());
        }
        while (!TAIL.matcher(text).region(position, text.length()).matches()) {
            double number = number();
            if (number < 1 || number > tiers.size()) {
                throw fault(Problem.of("praat.tierKind", Decimals.plain(number)));
            }
            addLabel(tiers.get((int) number - 1));
        }
        return new TextGrid(start, end, List.copyOf(tiers));
    }

    /** A tier without its labels. */
    private TextGrid.Tier head() {
        boolean points = isOfPoints(string(), file, line);
        return new TextGrid.Tier(string(), points, number(), number(), new ArrayList<>());
    }

    private void addLabel(TextGrid.Tier tier) {
        double from = number();
        tier.intervals().add(new TextGrid.Interval(from, tier.points() ? from : number(), label(), line));
    }

    /** A quotation mark in a label should be doubled, but scripts forget that. The label then ends with its line. */
    private String label() {
        String first = string();
        Matcher rest = UNDOUBLED.matcher(text).region(position, text.length());
        if (!rest.lookingAt()) {
            return first;
        }
        position = rest.end();
        return first + '"' + rest.group(1);
    }

    /** The next value, which stays to be read; empty at the end. */
    private String peek() {
        int positionBefore = position;
        int lineBefore = line;
        String value = valueOrNone();
        position = positionBefore;
        line = lineBefore;
        return value;
    }

    private double number() {
        String value = value();
        return Decimals.parse(value).orElseThrow(() -> fault(Problem.of("praat.notNumber", value)));
    }

    private String string() {
        String value = value();
        if (!value.startsWith("\"")) {
            throw fault(Problem.of("praat.notText", value));
        }
        return value.substring(1, value.length() - 1).replace("\"\"", "\"");
    }

    /** The next number, flag or text, the last with its quotes. */
    private String value() {
        String value = valueOrNone();
        if (value.isEmpty()) {
            throw fault(Problem.of("praat.cutShort"));
        }
        return value;
    }

    private String valueOrNone() {
        while (position < text.length()) {
            char c = text.charAt(position);
            if (c == '"') {
                return quoted();
            } else if (c == '!') {
                skipWhile(next -> next != '\n');
            } else if (c == '[') {
                skipWhile(next -> next != ']' && next != '\n');
            } else if (c == '=' || TextFile.isSpace(c)) {
                advance();
            } else {
                int start = position;
                skipWhile(next -> next != '=' && !TextFile.isSpace((char) next));
                if (Character.isDigit(c) || "+-.<".indexOf(c) >= 0) {
                    return text.substring(start, position);
                }
            }
        }
        return "";
    }

    private String quoted() {
        int start = position;
        do {
            advance();
            skipWhile(next -> next != '"');
            if (position == text.length()) {
                throw fault(Problem.of("praat.cutShort"));
            }
            advance();
        } while (text.startsWith("\"", position));
        return text.substring(start, position);
    }

    private void skipWhile(IntPredicate condition) {
        while (position < text.length() && condition.test(text.charAt(position))) {
            advance();
        }
    }

    private void advance() {
        line += text.charAt(position++) == '\n' ? 1 : 0;
    }

    private InputException fault(Problem problem) {
        return problem.at(file, line).toException();
    }
}
