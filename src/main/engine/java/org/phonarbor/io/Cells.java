package org.phonarbor.io;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.phonarbor.message.Problem;

/** Splits the lines of a table into cells. Transcripts hold stray quotes, which are text and must swallow nothing. */
public final class Cells {

    private Cells() {}

    /** The cells of one line. Quotes around a cell are taken off, and keep a separator within it. */
    public static List<String> of(String line, char separator) {
        // A large dictionary has no time for a parser on each line, nor for one that fails on each mark of stress.
        if (line.indexOf('"') >= 0 && (trim(line).endsWith("\"") || line.contains("\"" + separator))) {
            SortedMap<Integer, List<String>> rows = new TreeMap<>();
            if (parse(List.of(line), 0, formatOf(separator).get(), rows) == 0) {
                return requireNonNull(rows.get(1));
            }
        }
        return split(line, separator);
    }

    /**
     * The rows from the line {@code first} on, by their line numbers. A cell may hold a line break, but no other row.
     */
    static SortedMap<Integer, List<String>> ofTabs(List<String> lines, int first, int columns) {
        SortedMap<Integer, List<String>> rows = new TreeMap<>();
        boolean quoted = lines.stream().anyMatch(line -> line.startsWith("\"") || line.contains("\t\""));
        if (quoted
                && parse(lines, first, formatOf('\t').get(), rows) == 0
                && rows.values().stream().noneMatch(row -> hasSwallowed(row, columns))) {
            return rows;
        }
        for (int index = first; index < lines.size(); index++) {
            List<String> cells = of(lines.get(index), '\t');
            List<String> plain = split(lines.get(index), '\t');
            rows.put(index + 1, hasSwallowed(cells, columns) && plain.size() == columns ? plain : cells);
        }
        return rows;
    }

    static SortedMap<Integer, List<String>> ofCsv(Path file, List<String> lines, int first, char separator) {
        SortedMap<Integer, List<String>> rows = new TreeMap<>();
        int unclosed =
                parse(lines, first, formatOf(separator).setTrailingData(true).get(), rows);
        if (unclosed > 0) {
            throw Problem.of("io.badTable").at(file, unclosed).toException();
        }
        return rows;
    }

    static String trim(String cell) {
        int start = 0;
        int end = cell.length();
        while (start < end && TextFile.isSpace(cell.charAt(start))) {
            start++;
        }
        while (end > start && TextFile.isSpace(cell.charAt(end - 1))) {
            end--;
        }
        return cell.substring(start, end);
    }

    /** Whether two stray quotes have made one cell of several, or of parts of two rows. */
    private static boolean hasSwallowed(List<String> row, int columns) {
        return row.stream().anyMatch(cell -> cell.contains("\t") && (row.size() < columns || cell.contains("\n")));
    }

    private static List<String> split(String line, char separator) {
        String[] cells = line.split(separator == '|' ? "\\|" : String.valueOf(separator), -1);
        Arrays.setAll(cells, i -> trim(cells[i]));
        return List.of(cells);
    }

    /** Adds the rows, and returns the line of the first whose quotes are wrong, or 0. */
    private static int parse(List<String> lines, int first, CSVFormat format, Map<Integer, List<String>> rows) {
        int line = first + 1;
        try (CSVParser parser = CSVParser.parse(String.join("\n", lines.subList(first, lines.size())), format)) {
            for (CSVRecord row : parser) {
                rows.put(line, row.stream().map(Cells::trim).toList());
                line = first + 1 + (int) parser.getCurrentLineNumber();
            }
            return 0;
        } catch (IOException | UncheckedIOException wrongQuotes) {
            return line;
        }
    }

    private static CSVFormat.Builder formatOf(char separator) {
        return CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true);
    }
}
