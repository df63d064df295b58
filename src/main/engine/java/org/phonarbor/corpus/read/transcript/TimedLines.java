package org.phonarbor.corpus.read.transcript;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phonarbor.corpus.Finding;
import org.phonarbor.format.htk.HtkNames;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.io.Cells;
import org.phonarbor.io.TextFile;
import org.phonarbor.io.Times;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.message.Problem;

/**
 * Lines of a start, an end and a text, with no header: Audacity's labels, FAVE's five columns, ELAN's export, TIMIT's
 * sentences and HTK's labels.
 */
final class TimedLines {
    private static final double HTK_SECONDS = 1e-7;
    private static final double SLACK = 1.02;

    /** Times that reach less far into the recording than this share of it are not in the unit that was tried. */
    private static final double MIN_SHARE = 0.02;

    private static final double LONGEST_MEAN_PHONE_SECONDS = 0.2;

    private final TranscriptReader.Source source;
    private final char separator;
    private final List<Row> rows = new ArrayList<>();
    private final List<Integer> others = new ArrayList<>();

    /** @param whole whether both times are written as whole numbers */
    private record Row(String speaker, double start, double end, boolean whole, String text, int line) {}

    private TimedLines(TranscriptReader.Source source, List<String> lines, char separator) {
        this.source = source;
        this.separator = separator;
        for (int index = 0; index < lines.size() && others.size() < 20 + rows.size(); index++) {
            String line = lines.get(index);
            // Audacity puts a label's range of frequencies on a line of its own, after a backslash.
            if (!line.matches("[\\s;,|]*+|\\\\[\\s;,].*|```.*")) {
                int number = index + 1;
                rowOf(separator == ' ' ? TextFile.fields(line) : Cells.of(line, separator), number)
                        .ifPresentOrElse(rows::add, () -> others.add(number));
            }
        }
    }

    /** The file's utterances, if most of its lines have times. */
    static Optional<Listing> read(TranscriptReader.Source source, List<String> lines) {
        if (lines.stream().limit(25).noneMatch(line -> line.chars().anyMatch(Character::isDigit))) {
            return Optional.empty();
        }
        return Stream.of('\t', ';', ',', '|', ' ')
                .map(separator -> new TimedLines(source, lines, separator))
                .filter(TimedLines::isPlausible)
                .findFirst()
                .map(TimedLines::listing);
    }

    private Optional<Row> rowOf(List<String> cells, int line) {
        List<OptionalDouble> times = cells.stream().limit(12).map(Times::parse).toList();
        int first = IntStream.range(0, Math.min(separator == ' ' ? 1 : 3, times.size() - 1))
                .filter(i -> times.get(i).isPresent() && times.get(i + 1).isPresent())
                .findFirst()
                .orElse(-1);
        if (first < 0) {
            return Optional.empty();
        }
        int after = first + 2;
        while (separator != ' '
                && after < times.size() - 1
                && times.get(after).isPresent()
                && !cells.get(after + 1).isEmpty()) {
            after++;
        }
        int[] edges = edgesAmong(times, first, after, cells.get(first).matches("\\d+"));
        List<String> words =
                after == cells.size() && first == 1 ? cells.subList(0, 1) : cells.subList(after, cells.size());
        String speaker = after == cells.size()
                ? ""
                : cells.subList(0, first).stream()
                        .filter(name -> !name.isEmpty())
                        .reduce((earlier, later) -> later)
                        .orElse("");
        return Optional.of(new Row(
                speaker,
                times.get(edges[0]).orElseThrow(),
                times.get(edges[1]).orElseThrow(),
                (cells.get(edges[0]) + cells.get(edges[1])).matches("\\d+"),
                String.join(" ", words).strip(),
                line));
    }

    /**
     * Which of a run of times are the start and the end. There may be a running number too, a duration, or each in two
     * forms.
     */
    private static int[] edgesAmong(List<OptionalDouble> times, int first, int after, boolean counted) {
        IntToDoubleFunction time = i -> times.get(i).orElseThrow();
        if (after - first == 3
                && counted
                && Math.abs(time.applyAsDouble(first + 1) - time.applyAsDouble(first) - time.applyAsDouble(first + 2))
                        > 0.002
                && time.applyAsDouble(first + 2) > time.applyAsDouble(first + 1)) {
            return new int[] {first + 1, first + 2};
        }
        return new int[] {
            first,
            IntStream.range(first + 1, after)
                    .filter(i -> time.applyAsDouble(i) > time.applyAsDouble(first) + 0.0005)
                    .findFirst()
                    .orElse(first + 1)
        };
    }

    /** A text may begin with two numbers too. Without tabs, the numbers must behave like times. */
    private boolean isPlausible() {
        if (rows.isEmpty() || rows.size() < others.size()) {
            return false;
        }
        boolean whole = rows.stream().allMatch(Row::whole);
        if (separator == '\t' || (separator != ' ' && (rows.size() > 1 || !whole))) {
            return rows.size() > 1 || !rows.get(0).text().isEmpty();
        }
        if (rows.stream().anyMatch(row -> row.end() < row.start())
                || rows.stream().allMatch(row -> row.text().isEmpty())) {
            return false;
        }
        if (rows.size() > 1) {
            return !whole
                    || lastTime() > 10_000
                    || rows.stream().anyMatch(row -> row.text().chars().anyMatch(Character::isLetter));
        }
        return isPlausibleAlone(rows.get(0));
    }

    private boolean isPlausibleAlone(Row only) {
        return only.whole()
                ? separator == ' ' && only.end() - only.start() > 1000 && (only.start() == 0 || unit().isPresent())
                : only.end() < source.seconds() * SLACK + 0.05;
    }

    /**
     * The seconds in one unit. Whole numbers may be seconds, milliseconds, samples or HTK's 100 ns, and the recording's
     * length tells.
     */
    private OptionalDouble unit() {
        if (!rows.stream().allMatch(Row::whole) || lastTime() <= source.seconds() + 1) {
            return OptionalDouble.of(1);
        }
        return DoubleStream.of(1e-3, 1.0 / source.target().recording().info().sampleRate(), HTK_SECONDS)
                .filter(unit -> unit * lastTime() <= SLACK * source.seconds() + 0.05
                        && unit * lastTime() >= MIN_SHARE * source.seconds())
                .findFirst();
    }

    private double lastTime() {
        return rows.stream().mapToDouble(Row::end).max().orElse(0);
    }

    private Listing listing() {
        // A header or a title above the first row is no speech.
        others.stream()
                .filter(line -> line > rows.get(0).line() || separator == ' ')
                .forEach(line -> source.skip(line, Problem.of("finding.noTimes")));
        others.stream()
                .filter(line -> line < rows.get(0).line() && separator != ' ')
                .findFirst()
                .ifPresent(line -> source.findings()
                        .add(new Finding(
                                Finding.Kind.UNUSED_TIMES,
                                source.target().id(),
                                Problem.of("finding.heading").at(source.file(), line))));
        double unit = unit().orElse(separator == ' ' ? Double.NaN : 1);
        // A label file counts whole frames, and so may end a little after its recording.
        double limit = unit == 1 ? Double.POSITIVE_INFINITY : source.seconds();
        List<String> texts = separator == ' '
                ? wordsOfLevels(unit)
                : rows.stream().map(Row::text).toList();
        List<TextGrid.Interval> labels = IntStream.range(0, rows.size())
                .mapToObj(i -> new TextGrid.Interval(
                        unit * rows.get(i).start(),
                        Math.min(limit, unit * rows.get(i).end()),
                        WordRuns.isPause(texts.get(i)) ? "" : texts.get(i),
                        rows.get(i).line()))
                .toList();
        if (Double.isNaN(unit)) {
            source.findings()
                    .add(new Finding(
                            Finding.Kind.UNUSED_TIMES,
                            source.target().id(),
                            Problem.of("finding.timesMisfit", source.seconds()).in(source.file())));
            return Listing.of(
                    "labels",
                    List.of(source.whole(String.join(
                            " ",
                            TextFile.fields(String.join(
                                    " ",
                                    labels.stream().map(TextGrid.Interval::text).toList()))))));
        }
        if (separator == ' ' && texts.stream().noneMatch(text -> text.contains(" "))) {
            return SpeechTiers.listing(
                    source,
                    "labels",
                    List.of(Tier.unnamed(WordRuns.of(lasting(labels, texts), source.seconds(), true))));
        }
        return SpeechTiers.listing(
                source,
                "labels",
                Tier.bySpeaker(IntStream.range(0, rows.size())
                        .mapToObj(i -> Map.entry(rows.get(i).speaker(), labels.get(i)))
                        .toList()));
    }

    /**
     * HVite writes a word after its first phone, each perhaps with a score. Such a file gives each line its word, or
     * none.
     */
    private List<String> wordsOfLevels(double unit) {
        List<List<String>> fields =
                rows.stream().map(row -> TextFile.fields(row.text())).toList();
        boolean scored = fields.stream()
                .allMatch(line -> line.size() > 1 && line.get(1).matches("-?\\d+\\.\\d*(e[-+]?\\d+)?|-\\d+"));
        List<List<String>> names = fields.stream()
                .map(line -> line.stream()
                        .filter(field -> !scored || !field.matches("-?\\d+\\.\\d*(e[-+]?\\d+)?|-\\d+"))
                        .toList())
                .toList();
        IntSummaryStatistics levels = names.stream().mapToInt(List::size).summaryStatistics();
        boolean ofPhones = levels.getMin() == 1
                && levels.getMax() <= 3
                && unit * (lastTime() - rows.get(0).start()) / rows.size() < LONGEST_MEAN_PHONE_SECONDS;
        return names.stream()
                .map(line -> !scored && !ofPhones
                        ? String.join(" ", line)
                        : !line.isEmpty() && line.size() == levels.getMax()
                                ? HtkNames.leniently(line.get(line.size() - 1))
                                : "")
                .toList();
    }

    /** A word lasts over the following lines that have only a phone. */
    private List<TextGrid.Interval> lasting(List<TextGrid.Interval> labels, List<String> texts) {
        List<TextGrid.Interval> words = new ArrayList<>();
        for (int i = 0; i < labels.size(); i++) {
            String first =
                    TextFile.fields(rows.get(i).text()).stream().findFirst().orElse(Phones.SILENCE);
            if (texts.get(i).isEmpty() && !words.isEmpty() && !WordRuns.isPause(first)) {
                TextGrid.Interval word = words.remove(words.size() - 1);
                words.add(new TextGrid.Interval(word.start(), labels.get(i).end(), word.text(), word.line()));
            } else if (!texts.get(i).isEmpty()) {
                words.add(labels.get(i));
            }
        }
        return words;
    }
}
