package org.phonarbor.corpus.read.transcript;

import static org.phonarbor.corpus.read.transcript.ColumnGuess.cell;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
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
    private int firstRow = Integer.MAX_VALUE;

    private TimedLines(TranscriptReader.Source source, List<String> lines, char separator) {
        this.source = source;
        this.separator = separator;
        for (int index = 0; index < lines.size() && others.size() < 20 + rows.size(); index++) {
            if (!isEmpty(lines.get(index))) {
                List<String> cells = Cells.of(lines.get(index), separator);
                long times = cells.stream()
                        .limit(MOST_COLUMNS)
                        .flatMapToDouble(cell -> Times.parse(cell).stream())
                        .count();
                if (times > 1) {
                    rows.put(index + 1, cells);
                } else {
                    others.add(index + 1);
                }
                firstRow = times > 0 && cells.size() > 2 ? Math.min(firstRow, index + 1) : firstRow;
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

        List<List<String>> some = rows.values().stream()
                .filter(row -> separator == '\t' || row.size() == width)
                .limit(ROWS_GUESSED_FROM)
                .map(row -> row.subList(0, Math.min(row.size(), MOST_COLUMNS)))
                .toList();
        double seconds = source.paired() == null ? Double.POSITIVE_INFINITY : source.seconds();
        // In a recording's own table, a speaker may have the recording's name.
        Predicate<String> isRecording = name -> (source.paired() == null || name.contains("."))
                && source.corpus().namesRecording(name, source.file());
        ColumnGuess columns = new ColumnGuess(some, separator != '\t', seconds, isRecording);
        if (!isPlausible(columns, some, strictly)) {
            return List.of();
        }
        Map<String, String> spellings = new HashMap<>();
        List<TableRow> found = new ArrayList<>();
        rows.forEach((line, cells) -> found.add(rowOf(withTextInOneCell(cells, width, columns.text), line, columns)
                .spelledAsIn(spellings)));
        reportTheRest(columns, some);
        return found;
    }

    private TableRow rowOf(List<String> row, int line, ColumnGuess columns) {
        ColumnGuess.Span span = columns.span;
        TextGrid.Interval label = new TextGrid.Interval(span.startOf(row), span.endOf(row), textOf(row, columns), line);
        String speaker = cell(row, columns.speaker);
        String tier = cell(row, columns.tier);
        return new TableRow(
                "labels", cell(row, columns.recording), speaker.isEmpty() ? tier : speaker, tier, Sex.UNKNOWN, label);
    }

    /** Prose may have two numbers between its commas too. */
    private boolean isPlausible(ColumnGuess columns, List<List<String>> some, boolean strictly) {
        ColumnGuess.Span span = columns.span;
        if (span.start() == ColumnGuess.NONE || (columns.text == ColumnGuess.NONE && (strictly || rows.size() == 1))) {
            return false;
        }
        // In a table that is still to be filled in, the speakers must not be taken for the words.
        if (columns.lacksItsText()) {
            throw Problem.of("io.noHeader", "start, end, text")
                    .at(source.file(), 1)
                    .toException();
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
                .mapToObj(column -> cell(row, column))
                .collect(Collectors.joining(" "))
                .strip();
        return WordRuns.isPause(text) ? "" : text;
    }

    private void reportTheRest(ColumnGuess columns, List<List<String>> some) {
        String id = CorpusNames.idOf(source.corpus().folder(), source.file());
        for (int line : others) {
            // A header or a title above the first row is no speech.
            if (line >= Math.min(firstRow, rows.firstKey())) {
                source.skip(line, Problem.of("finding.noTimes"));
            } else if (line == others.get(0)) {
                source.report(Finding.Kind.UNUSED_TIMES, id, line, Problem.of("finding.heading"));
            }
        }
        List<String> first = some.get(0);
        for (int column = 0; separator == '\t' && column < first.size(); column++) {
            if (column != columns.text
                    && !columns.isTaken(column)
                    && first.get(column).matches("\\D+|.* .*")) {
                Problem problem = Problem.of("finding.otherColumn", column + 1, first.get(column), columns.text + 1);
                source.report(Finding.Kind.UNUSED_TIER, id, 0, problem);
            }
        }
    }
}
