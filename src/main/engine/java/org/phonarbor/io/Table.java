package org.phonarbor.io;

import static java.util.Objects.requireNonNull;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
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
    private static final int MAX_COLUMNS = 256;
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
        Predicate<List<String>> isHeader = header -> header.containsAll(requiredColumns);
        Optional<Table> table = ZipFolder.isZip(file)
                ? findInWorkbook(file, isHeader)
                : find(file, TextFile.lines(file, encoding), isHeader);
        return table.orElseThrow(() -> Problem.of("io.noHeader", String.join(", ", requiredColumns))
                .at(file, 1)
                .toException());
    }

    /** The table under the first row that passes for a header in lower case, in a text or an Excel workbook. */
    public static Optional<Table> find(Path file, Predicate<List<String>> isHeader, @Nullable Charset encoding) {
        return ZipFolder.isZip(file)
                ? findInWorkbook(file, isHeader)
                : find(file, Limits.asEntries(TextFile.lines(file, encoding), file), isHeader);
    }

    /** The same, in the lines of a file that was read already. */
    public static Optional<Table> find(Path file, List<String> lines, Predicate<List<String>> isHeader) {
        for (int index = 0; index < Math.min(lines.size(), HEADER_SEARCH_LINES); index++) {
            for (char separator : SEPARATORS) {
                List<String> header = namesOf(Cells.of(lines.get(index), separator));
                if (isHeader.test(header)) {
                    SortedMap<Integer, List<String>> body = separator == '\t'
                            ? Cells.ofTabs(lines, index + 1, header.size())
                            : Cells.ofCsv(file, lines, index + 1, separator);
                    return Optional.of(of(file, header, body));
                }
            }
        }
        return Optional.empty();
    }

    /** Rows under a header, separated by tabs, as {@link #read} gives them back. A cell's spaces become plain ones. */
    public static String toText(List<String> columns, List<List<String>> rows) {
        List<List<String>> all = new ArrayList<>(List.of(columns));
        rows.forEach(row -> all.add(row.stream().map(TextFile::spaced).toList()));
        return SheetWriter.stored(all, cell -> cell.startsWith("\""));
    }

    private static Table of(Path file, List<String> header, SortedMap<Integer, List<String>> body) {
        if (header.stream().skip(MAX_COLUMNS).anyMatch(name -> !name.isEmpty())) {
            throw Problem.of("io.tooManyColumns", header.size(), MAX_COLUMNS)
                    .in(file)
                    .toException();
        }
        List<Row> rows = new ArrayList<>();
        List<Problem> problems = new ArrayList<>();
        body.forEach((line, cells) -> {
            List<String> beyond = cells.subList(Math.min(header.size(), cells.size()), cells.size());
            if (!beyond.stream().allMatch(String::isEmpty)) {
                problems.add(
                        Problem.of("io.extraCells", cells.size(), header.size()).at(file, line));
            } else if (!cells.stream().allMatch(cell -> cell.isEmpty() || cell.equals(MARKDOWN_FENCE))) {
                Map<String, String> named = new LinkedHashMap<>();
                for (int column = 0; column < Math.min(header.size(), MAX_COLUMNS); column++) {
                    named.putIfAbsent(header.get(column), column < cells.size() ? Cells.trim(cells.get(column)) : "");
                }
                rows.add(new Row(line, named));
            }
        });
        return new Table(List.copyOf(rows), List.copyOf(problems));
    }

    /**
     * The rows of every sheet that has the header. A note beside a sheet's table spoils no row, as a stray separator
     * would.
     */
    private static Optional<Table> findInWorkbook(Path file, Predicate<List<String>> isHeader) {
        List<Row> rows = new ArrayList<>();
        boolean found = false;
        for (SortedMap<Integer, List<String>> sheet : Workbook.read(file)) {
            for (int line : sheet.keySet().stream().limit(HEADER_SEARCH_LINES).toList()) {
                List<String> header = namesOf(requireNonNull(sheet.remove(line)));
                if (isHeader.test(header)) {
                    sheet.replaceAll((number, cells) -> cells.subList(0, Math.min(header.size(), cells.size())));
                    rows.addAll(of(file, header, sheet).rows);
                    found = true;
                    break;
                }
            }
        }
        return found ? Optional.of(new Table(rows, List.of())) : Optional.empty();
    }

    private static List<String> namesOf(List<String> header) {
        return header.stream()
                .map(name -> Cells.trim(name).toLowerCase(Locale.ROOT))
                .toList();
    }

    /** The lines of a text, or the rows of a workbook's first sheet with tabs between their cells. */
    public static List<String> linesOf(Path file, @Nullable Charset encoding) {
        if (!ZipFolder.isZip(file)) {
            return TextFile.lines(file, encoding);
        }
        Stream<List<String>> rows = Workbook.read(file).stream().limit(1).flatMap(sheet -> sheet.values().stream());
        return rows.map(cells -> String.join("\t", cells)).toList();
    }
}
