package org.phonarbor.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.phonarbor.message.Problem;

/** Splits the lines of a table into cells. */
public final class Cells {
    private static final int MAX_LINES_IN_A_CELL = 50;

    private Cells() {}

    /** The cells of one line. Quotes around a cell are taken off, and keep a separator within it. */
    public static List<String> of(String line, char separator) {
        List<String> cells = new ArrayList<>();
        for (int start = 0, end; start <= line.length(); start = end + 1) {
            int close = closingQuote(line, start, separator);
            end = line.indexOf(separator, Math.max(start, close));
            end = end < 0 ? line.length() : end;
            cells.add(unquote(trim(line.substring(start, end))));
        }
        return cells;
    }

    /**
     * The rows from the line {@code first} on, by their line numbers. Transcripts hold stray quotes, so a quoted cell
     * holds a tab or a line break only where it cannot have swallowed another cell or row.
     */
    static SortedMap<Integer, List<String>> ofTabs(List<String> lines, int first, int columns) {
        SortedMap<Integer, List<String>> rows = new TreeMap<>();
        for (int index = first; index < lines.size(); index++) {
            int number = index + 1;
            String line = lines.get(index);
            List<String> cells = Arrays.stream(line.split("\t", -1))
                    .map(Cells::trim)
                    .map(Cells::unquote)
                    .toList();
            if (line.indexOf('"') >= 0 && cells.size() > columns) {
                cells = of(line, '\t');
            }
            StringBuilder joined = new StringBuilder(line);
            for (int last = index + 1;
                    isOpen(cells) && last < Math.min(lines.size(), index + MAX_LINES_IN_A_CELL);
                    last++) {
                List<String> all =
                        of(joined.append('\n').append(lines.get(last)).toString(), '\t');
                if (!isOpen(all)) {
                    boolean swallowed = all.stream()
                            .anyMatch(
                                    cell -> cell.chars().filter(c -> c == '\t').count() >= Math.max(1, columns - 1));
                    if (all.size() <= columns && !swallowed) {
                        cells = all;
                        index = last;
                    }
                    break;
                }
            }
            rows.put(number, cells);
        }
        return rows;
    }

    static SortedMap<Integer, List<String>> ofCsv(Path file, List<String> lines, int first, char separator) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get();
        SortedMap<Integer, List<String>> rows = new TreeMap<>();
        int line = first + 1;
        try (CSVParser parser = CSVParser.parse(String.join("\n", lines.subList(first, lines.size())), format)) {
            for (CSVRecord row : parser) {
                rows.put(line, row.stream().map(Cells::trim).toList());
                line = first + 1 + (int) parser.getCurrentLineNumber();
            }
        } catch (IOException | UncheckedIOException unbalanced) {
            throw Problem.of("io.badTable").at(file, line).toException();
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

    /** Whether a cell starts with a quote that it does not close. */
    private static boolean isOpen(List<String> cells) {
        return cells.stream()
                .anyMatch(cell -> cell.startsWith("\"")
                        && !cell.substring(1).replace("\"\"", "").contains("\""));
    }

    /** Where the quote ends that opens a cell, if the cell ends there too; else -1. */
    private static int closingQuote(String line, int start, char separator) {
        if (!line.startsWith("\"", start)) {
            return -1;
        }
        int at = line.indexOf('"', start + 1);
        while (at >= 0 && line.startsWith("\"\"", at)) {
            at = line.indexOf('"', at + 2);
        }
        return at >= 0 && (at + 1 == line.length() || line.charAt(at + 1) == separator) ? at : -1;
    }

    private static String unquote(String cell) {
        if (cell.length() < 2 || !cell.startsWith("\"") || !cell.endsWith("\"")) {
            return cell;
        }
        String inside = cell.substring(1, cell.length() - 1);
        return inside.replace("\"\"", "").contains("\"") ? cell : trim(inside.replace("\"\"", "\""));
    }
}
