package org.phonarbor.corpus.read.transcript;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.phonarbor.io.TextFile;
import org.phonarbor.io.Times;

/** Tells the columns of timed rows by what they hold: times, a few names that come back, and running text. */
final class ColumnGuess {
    static final int NONE = -1;

    private static final int MOST_TIME_COLUMNS = 12;
    private static final double SHARE_OF_NAMES = 0.7;
    private static final int FEW_ROWS = 5;
    private static final int LONGEST_NAME = 40;

    final Span span;
    final int recording;
    final int text;
    final int speaker;
    final int tier;

    private final List<List<String>> rows;
    private final List<Integer> timeColumns = new ArrayList<>();

    /**
     * The columns that give a row its times.
     *
     * @param lasts whether the second holds a duration, and not an end
     */
    record Span(int start, int second, boolean lasts) {
        double startOf(List<String> row) {
            return timeIn(row, start);
        }

        double endOf(List<String> row) {
            return timeIn(row, second) + (lasts ? startOf(row) : 0);
        }
    }

    /**
     * @param rows some that have at least two times
     * @param mayBeComma whether the separator may stand in a text too
     */
    ColumnGuess(List<List<String>> rows, boolean mayBeComma, double seconds, Predicate<String> namesRecording) {
        this.rows = rows;
        List<Integer> others = new ArrayList<>();
        for (int column = 0; column < rows.stream().mapToInt(List::size).max().orElse(0); column++) {
            int at = column;
            boolean isOfTimes = 2
                            * rows.stream()
                                    .filter(row -> !Double.isNaN(timeIn(row, at)))
                                    .count()
                    > rows.size();
            if (!filled(column).isEmpty()) {
                (isOfTimes && timeColumns.size() < MOST_TIME_COLUMNS ? timeColumns : others).add(column);
            }
        }
        span = likeliestSpan(seconds);
        Predicate<Integer> ofRecordings =
                column -> others.size() > 1 && filled(column).stream().allMatch(namesRecording);
        recording = others.stream().filter(ofRecordings).findFirst().orElse(NONE);
        others.removeIf(column -> column == recording);
        text = textAmong(others);
        // A capital alone does not tell a name from the first word of a sentence, if a comma follows.
        others.removeIf(column -> column == text
                || !isShort(column)
                || !(recurs(column) || isFewNames(column, mayBeComma && column + 1 == text)));
        speaker = others.isEmpty() ? numberedSpeakers() : others.get(others.size() - 1);
        // ELAN puts a tier before its participant, whereas FAVE puts a code that says the same as the name.
        boolean saysMore = others.size() > 1
                && (distinct(others.get(0)) != distinct(speaker)
                        || filled(speaker).size() < rows.size());
        tier = saysMore ? others.get(0) : NONE;
    }

    static String cell(List<String> row, int column) {
        return column >= 0 && column < row.size() ? row.get(column) : "";
    }

    boolean isOfTimes(int column) {
        return timeColumns.contains(column);
    }

    /** Whether the only words are names that come back, and the last column, where a text would stand, is empty. */
    boolean lacksItsText() {
        boolean endsEmpty =
                rows.stream().allMatch(row -> row.get(row.size() - 1).isEmpty());
        return endsEmpty
                && speaker == NONE
                && recurs(text)
                && filled(text).stream().anyMatch(cell -> Character.isUpperCase(cell.charAt(0)))
                && isShort(text);
    }

    /** Whether a column holds a name, a number or a time, and so is no part of a text. */
    boolean isTaken(int column) {
        return isOfTimes(column) || List.of(recording, speaker, tier).contains(column);
    }

    private static double timeIn(List<String> row, int column) {
        return Times.parse(cell(row, column)).orElse(Double.NaN);
    }

    private Span likeliestSpan(double seconds) {
        Span best = new Span(NONE, NONE, false);
        double most = Double.NEGATIVE_INFINITY;
        for (int start : timeColumns) {
            for (int second : timeColumns) {
                for (Span each : List.of(new Span(start, second, false), new Span(start, second, true))) {
                    double score = start == second ? Double.NEGATIVE_INFINITY : scoreOf(each, seconds);
                    if (score > most + 1e-9) {
                        best = each;
                        most = score;
                    }
                }
            }
        }
        return best;
    }

    /** Utterances end after they start, come in order, seldom overlap, and lie in the recording. */
    private double scoreOf(Span span, double seconds) {
        double sum = 0;
        double start = 0;
        double end = 0;
        for (List<String> row : rows) {
            double next = span.startOf(row);
            sum += next >= start ? (next >= end - 0.01 ? 1 : 0.5) : 0;
            start = next;
            end = span.endOf(row);
            sum += (end > start ? 3 : end == start ? 1 : 0) + (TimeUnits.fits(end, seconds) ? 0.1 : 0);
        }
        double counters = (isCounter(span.start) ? 2 : 0) + (isCounter(span.second) ? 2 : 0);
        // Beside a duration, an end is what the two others add up to.
        boolean confirmed = !span.lasts && timeColumns.stream().anyMatch(third -> isDurationOf(span, third));
        return sum / rows.size() - (span.lasts ? 0.6 : 0) + (confirmed ? 1 : -counters);
    }

    private boolean isDurationOf(Span span, int column) {
        Span lasting = new Span(span.start, column, true);
        return column != span.start
                && rows.stream().allMatch(row -> Math.abs(lasting.endOf(row) - span.endOf(row)) < 0.0021);
    }

    /** Whether a column numbers the rows, or has whole numbers such as a channel's while the times have fractions. */
    private boolean isCounter(int column) {
        boolean counts = rows.size() > 1
                && IntStream.range(1, rows.size())
                        .allMatch(row -> timeIn(rows.get(row), column) == timeIn(rows.get(row - 1), column) + 1);
        return counts
                || (isWhole(column)
                        && timeColumns.stream().filter(other -> !isWhole(other)).count() > 1);
    }

    boolean isWhole(int column) {
        return filled(column).stream().allMatch(cell -> cell.chars().allMatch(Character::isDigit));
    }

    /** The first column of running text, or else the one that looks least like names. Labels may be numbers too. */
    private int textAmong(List<Integer> columns) {
        int numbers = timeColumns.stream()
                .filter(column -> column > Math.max(span.start, span.second))
                .reduce(NONE, Math::max);
        Comparator<Integer> leastLikeNames = Comparator.comparingDouble(this::unlikenessToNames);
        return columns.stream()
                .filter(column -> !isShort(column))
                .findFirst()
                .or(() -> columns.stream().max(leastLikeNames.thenComparing(Comparator.naturalOrder())))
                .orElse(numbers);
    }

    private int numberedSpeakers() {
        List<Integer> spare = new ArrayList<>(timeColumns);
        spare.removeAll(List.of(span.start, span.second, text));
        spare.removeIf(column -> !isWhole(column) || distinct(column) < 2 || !recurs(column));
        return spare.stream()
                .filter(column -> !isDurationOf(span, column))
                .findFirst()
                .orElse(NONE);
    }

    private double unlikenessToNames(int column) {
        List<String> cells = filled(column);
        double marks = cells.stream()
                .mapToDouble(cell -> (Character.isUpperCase(cell.charAt(0)) ? 0 : 1)
                        + (cell.matches(".*[\\d_@].*") ? -1 : 0)
                        + (cell.matches(".*[.?!。]|[\\p{Lo}\\p{M}\\p{Lm}]{6,}") ? 1 : 0))
                .sum();
        return (marks + distinct(column)) / cells.size();
    }

    /** Whether each cell could be a name or an id. A phrase of small words is one only if it comes back often. */
    private boolean isShort(int column) {
        boolean comesBack = 2 * distinct(column) <= filled(column).size();
        return filled(column).stream()
                .allMatch(cell -> cell.length() <= LONGEST_NAME
                        && (!cell.contains(" ")
                                || Turns.isName(cell)
                                || (comesBack && TextFile.fields(cell).size() <= 3)));
    }

    private boolean recurs(int column) {
        return distinct(column) <= SHARE_OF_NAMES * rows.size();
    }

    /** In a few rows, each name may stand only once. */
    private boolean isFewNames(int column, boolean mayStartTheText) {
        return rows.size() <= FEW_ROWS
                && (column < span.start
                        || (!mayStartTheText
                                && filled(column).stream().noneMatch(cell -> Character.isLowerCase(cell.charAt(0)))));
    }

    private int distinct(int column) {
        return Set.copyOf(filled(column)).size();
    }

    private List<String> filled(int column) {
        return rows.stream()
                .map(row -> cell(row, column))
                .filter(cell -> !cell.isEmpty())
                .toList();
    }
}
