package org.phonarbor.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.phonarbor.message.Problem;

/**
 * A table with a header row, separated by tabs, commas or semicolons. A title may stand above the header, and the
 * header may be in any letter case.
 *
 * @param problems the rows that could not be read, which are not among {@code rows}
 */
public record Table(List<Row> rows, List<Problem> problems) {
    private static final char[] SEPARATORS = {'\t', ',', ';', '|'};
    private static final int HEADER_SEARCH_LINES = 20;
    private static final String MARKDOWN_FENCE = "```";

    /** One row, with the line on which it starts. */
    public record Row(int line, Map<String, String> cells) {
        /** The trimmed cell under a lower-case column name; empty if there is none. */
        public String get(String column) {
            return cells.getOrDefault(column, "");
        }
    }

    public static Table read(Path file, List<String> requiredColumns) {
        return read(file, requiredColumns, null);
    }

    /** Reads a table. {@code encoding} applies if the file is not Unicode; null to guess it. */
    public static Table read(Path file, List<String> requiredColumns, @Nullable Charset encoding) {
        List<String> lines = TextFile.lines(file, encoding);
        for (int index = 0; index < Math.min(lines.size(), HEADER_SEARCH_LINES); index++) {
            for (char separator : SEPARATORS) {
                List<String> header = splitPlainly(lines.get(index).toLowerCase(Locale.ROOT), separator);
                if (header.containsAll(requiredColumns)) {
                    return readBody(file, lines, index + 1, header, separator);
                }
            }
        }
        throw Problem.of("io.noHeader", String.join(", ", requiredColumns))
                .at(file, 1)
                .toException();
    }

    /** Rows under a header, separated by tabs, as {@link #read} gives them back. A cell's spaces become plain ones. */
    public static String toText(List<String> columns, List<List<String>> rows) {
        return Stream.concat(Stream.of(columns), rows.stream())
                .map(row -> row.stream()
                        .map(cell -> String.join(" ", TextFile.fields(cell)))
                        .map(cell -> cell.startsWith("\"") ? '"' + cell.replace("\"", "\"\"") + '"' : cell)
                        .collect(Collectors.joining("\t", "", "\n")))
                .collect(Collectors.joining());
    }

    private static Table readBody(Path file, List<String> lines, int first, List<String> header, char separator) {
        List<Row> rows = new ArrayList<>();
        List<Problem> problems = new ArrayList<>();
        Map<Integer, List<String>> cellsByLine = new LinkedHashMap<>();
        if (separator == '\t') {
            // Transcripts hold stray quotes, and a tab never needs quoting, so a quote never joins two lines here.
            for (int index = first; index < lines.size(); index++) {
                cellsByLine.put(index + 1, splitPlainly(lines.get(index), separator));
            }
        } else {
            splitQuoted(file, lines, first, separator, cellsByLine);
        }
        cellsByLine.forEach((line, cells) -> {
            List<String> beyond = cells.subList(Math.min(header.size(), cells.size()), cells.size());
            if (!beyond.stream().allMatch(String::isEmpty)) {
                problems.add(
                        Problem.of("io.extraCells", cells.size(), header.size()).at(file, line));
            } else if (!cells.stream().allMatch(cell -> cell.isEmpty() || cell.equals(MARKDOWN_FENCE))) {
                Map<String, String> named = new HashMap<>();
                for (int column = 0; column < Math.min(header.size(), cells.size()); column++) {
                    named.putIfAbsent(header.get(column), cells.get(column));
                }
                rows.add(new Row(line, named));
            }
        });
        return new Table(List.copyOf(rows), List.copyOf(problems));
    }

    private static void splitQuoted(
            Path file, List<String> lines, int first, char separator, Map<Integer, List<String>> into) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get();
        int line = first + 1;
        try (CSVParser parser = CSVParser.parse(String.join("\n", lines.subList(first, lines.size())), format)) {
            for (CSVRecord row : parser) {
                into.put(line, row.stream().map(Table::trim).toList());
                line = first + 1 + (int) parser.getCurrentLineNumber();
            }
        } catch (IOException | UncheckedIOException unbalanced) {
            throw Problem.of("io.badTable").at(file, line).toException();
        }
    }

    private static List<String> splitPlainly(String line, char separator) {
        return Arrays.stream(line.split(Pattern.quote(String.valueOf(separator)), -1))
                .map(Table::trim)
                .map(Table::unquote)
                .toList();
    }

    private static String unquote(String cell) {
        if (cell.length() < 2 || !cell.startsWith("\"") || !cell.endsWith("\"")) {
            return cell;
        }
        String inside = cell.substring(1, cell.length() - 1);
        return inside.replace("\"\"", "").contains("\"") ? cell : trim(inside.replace("\"\"", "\""));
    }

    private static String trim(String cell) {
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
}
