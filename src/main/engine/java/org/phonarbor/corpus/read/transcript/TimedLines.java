package org.phonarbor.corpus.read.transcript;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Sex;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.io.Cells;
import org.phonarbor.io.Times;
import org.phonarbor.message.Problem;

/**
 * A table of timed rows whose header is missing or unknown, such as Audacity's labels or the exports of FAVE and ELAN.
 */
final class TimedLines {
    private static final int ROWS_GUESSED_FROM = 200;
    private static final int MOST_COLUMNS = 32;

    private final TranscriptReader.Source source;
    private final char separator;
    private final SortedMap<Integer, List<String>> rows = new TreeMap<>();
    private final List<Integer> others = new ArrayList<>();

    private TimedLines(TranscriptReader.Source source, List<String> lines, char separator) {
        this.source = source;
        this.separator = separator;
        for (int index = 0; index < lines.size() && others.size() < 20 + rows.size(); index++) {
            if (!isEmpty(lines.get(index))) {
                List<String> cells = Cells.of(lines.get(index), separator);
                if (cells.stream()
                                .limit(MOST_COLUMNS)
                                .filter(cell -> Times.parse(cell).isPresent())
                                .count()
                        > 1) {
                    rows.put(index + 1, cells);
                } else {
                    others.add(index + 1);
                }
            }
        }
    }

    /** Audacity puts a label's range of frequencies on a line of its own, after a backslash. */
    static boolean isEmpty(String line) {
        return line.matches("[\\s;,|]*+|\\\\[\\s;,].*|```.*");
    }

    /** The file's utterances, if most of its lines have times. */
    static Optional<Listing> read(TranscriptReader.Source source, List<String> lines) {
        List<TableRow> rows = rowsOf(source, lines, false);
        return rows.isEmpty() ? LabelFile.read(source, lines) : Optional.of(TableTranscript.listing(source, rows));
    }

    /** The rows of a list of many recordings; none if it is no such list. */
    static List<TableRow> namingRecordings(TranscriptReader.Source source, List<String> lines) {
        TranscriptReader.Source quiet =
                new TranscriptReader.Source(source.file(), null, source.corpus(), new ArrayList<>());
        List<TableRow> rows = rowsOf(quiet, lines, true);
        // Single words beside the times might be the speakers as well as the text.
        boolean hasText = rows.stream()
                .anyMatch(row -> !row.speaker().isEmpty() || row.label().text().contains(" "));
        if (!hasText || rows.get(0).recording().isEmpty()) {
            return List.of();
        }
        source.findings().addAll(quiet.findings());
        return rows;
    }

    /** With {@code strictly}, small whole numbers are no times, since the file may as well have none. */
    static List<TableRow> rowsOf(TranscriptReader.Source source, List<String> lines, boolean strictly) {
        for (char separator : "\t;,|".toCharArray()) {
            TimedLines table = new TimedLines(source, lines, separator);
            List<TableRow> rows =
                    table.rows.isEmpty() || table.rows.size() < table.others.size() ? List.of() : table.read(strictly);
            if (!rows.isEmpty()) {
                return rows;
            }
        }
        return List.of();
    }

    private List<TableRow> read(boolean strictly) {
        // A separator in a text makes more cells, so the rows with the fewest show the columns.
        int width = rows.values().stream()
                .mapToInt(List::size)
                .filter(size -> size > 2)
                .min()
                .orElse(2);
        int widest = separator == '\t' ? MOST_COLUMNS : width;
        List<List<String>> some = rows.values().stream()
                .filter(row -> separator == '\t' || row.size() == width)
                .limit(ROWS_GUESSED_FROM)
                .map(row -> row.subList(0, Math.min(row.size(), MOST_COLUMNS)))
                .toList();
        double seconds = source.paired() == null ? Double.POSITIVE_INFINITY : source.seconds();
        ColumnGuess columns = new ColumnGuess(
                some,
                separator != '\t',
                seconds,
                name -> source.corpus().namesRecording(name, source.file())
                        && (source.paired() == null || name.contains(".")));
        if (!isPlausible(columns, some, strictly)) {
            return List.of();
        }
        Map<String, String> spellings = new HashMap<>();
        List<TableRow> found = new ArrayList<>();
        rows.forEach((line, cells) -> {
            List<String> row = withTextInOneCell(cells, widest, columns.text);
            TextGrid.Interval label = new TextGrid.Interval(
                    columns.span.startOf(row), columns.span.endOf(row), textOf(row, columns), line);
            String speaker = ColumnGuess.cell(row, columns.speaker);
            String tier = ColumnGuess.cell(row, columns.tier);
            found.add(new TableRow(
                            "labels",
                            ColumnGuess.cell(row, columns.recording),
                            speaker.isEmpty() ? tier : speaker,
                            tier,
                            Sex.UNKNOWN,
                            label)
                    .spelledAsIn(spellings));
        });
        reportTheRest(columns, some);
        return found;
    }

    /** Prose may have two numbers between its commas too. */
    private boolean isPlausible(ColumnGuess columns, List<List<String>> some, boolean strictly) {
        ColumnGuess.Span span = columns.span;
        if (span.start() == ColumnGuess.NONE || (columns.text == ColumnGuess.NONE && (strictly || rows.size() == 1))) {
            return false;
        }
        boolean whole = columns.isWhole(span.start()) && columns.isWhole(span.second());
        boolean isLarge = some.stream().anyMatch(row -> span.endOf(row) - span.startOf(row) > 200);
        return strictly ? !whole || isLarge : separator == '\t' || rows.size() > 1 || !whole;
    }

    private List<String> withTextInOneCell(List<String> cells, int width, int text) {
        int end = text + 1 + cells.size() - width;
        if (cells.size() <= width || text == ColumnGuess.NONE || separator == '\t') {
            return cells;
        }
        List<String> row = new ArrayList<>(cells.subList(0, text));
        row.add(String.join(" ", cells.subList(text, end)));
        row.addAll(cells.subList(end, cells.size()));
        return row;
    }

    /** Where every text has a separator in it, its parts are the cells around it that hold nothing else. */
    private String textOf(List<String> row, ColumnGuess columns) {
        int first = columns.text;
        int last = columns.text;
        while (separator != '\t' && first > 0 && !columns.isTaken(first - 1)) {
            first--;
        }
        while (separator != '\t' && last >= 0 && last + 1 < row.size() && !columns.isTaken(last + 1)) {
            last++;
        }
        String text = IntStream.rangeClosed(first, last)
                .mapToObj(column -> ColumnGuess.cell(row, column))
                .collect(Collectors.joining(" "))
                .strip();
        return WordRuns.isPause(text) ? "" : text;
    }

    private void reportTheRest(ColumnGuess columns, List<List<String>> some) {
        String id = CorpusNames.idOf(source.corpus().folder(), source.file());
        for (int line : others) {
            // A header or a title above the first row is no speech.
            if (line > rows.firstKey()) {
                source.skip(line, Problem.of("finding.noTimes"));
            } else if (line == others.get(0)) {
                source.report(Finding.Kind.UNUSED_TIMES, id, line, Problem.of("finding.heading"));
            }
        }
        for (int column = 0; separator == '\t' && column < MOST_COLUMNS; column++) {
            int at = column;
            if (column != columns.text && !columns.isTaken(column)) {
                some.stream()
                        .map(row -> ColumnGuess.cell(row, at))
                        .filter(cell -> cell.contains(" "))
                        .findFirst()
                        .ifPresent(cell -> source.report(
                                Finding.Kind.UNUSED_TIER,
                                id,
                                0,
                                Problem.of("finding.otherColumn", at + 1, cell, columns.text + 1)));
            }
        }
    }
}
