package org.phonarbor.corpus.read.transcript;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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
    private static final Predicate<String> SCORE =
            Pattern.compile("-?\\d+\\.\\d*(e[-+]?\\d+)?|-\\d+").asMatchPredicate();

    /** Times that reach less far into the recording than this share of it are not in the unit that was tried. */
    private static final double MIN_SHARE = 0.02;

    private static final double LONGEST_MEAN_PHONE_SECONDS = 0.2;
    private static final Predicate<String> NAME = Pattern.compile(
                    "[\\p{L}\\d][\\p{L}\\p{M}\\d_.-]{0,24}(?: [\\p{Lu}\\d][\\p{L}\\p{M}\\d.]{0,24}){0,2}")
            .asMatchPredicate();
    private static final double SHARE_OF_NAMES = 0.7;

    private final TranscriptReader.Source source;
    private final char separator;
    private final List<Row> rows = new ArrayList<>();
    private final List<Integer> others = new ArrayList<>();

    /** @param whole whether both times are written as whole numbers */
    private record Row(String speaker, double start, double end, boolean whole, List<String> cells, int line) {
        String text() {
            return String.join(" ", cells).strip();
        }

        Row withFirstCellAsSpeaker() {
            return new Row(cells.get(0), start, end, whole, cells.subList(1, cells.size()), line);
        }
    }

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
                && !String.join("", cells.subList(after + 1, cells.size())).isEmpty()) {
            after++;
        }
        double[] run = times.subList(first, after).stream()
                .mapToDouble(OptionalDouble::orElseThrow)
                .toArray();
        int start = startsWithANumber(run) && cells.get(first).matches("\\d+") ? 1 : 0;
        // Each time may stand in two forms.
        int end = IntStream.range(start + 1, run.length)
                .filter(i -> run[i] > run[start] + 0.0005)
                .findFirst()
                .orElse(start + 1);
        List<String> words =
                after == cells.size() && first == 1 ? cells.subList(0, 1) : cells.subList(after, cells.size());
        String speaker = after == cells.size() ? "" : NamedLines.lastFilled(cells.subList(0, first));
        boolean whole = (cells.get(first + start) + cells.get(first + end)).matches("\\d+");
        return Optional.of(new Row(speaker, run[start], run[end], whole, words, line));
    }

    /** Whether three times are a running number, a start and an end, and not a start, an end and a duration. */
    private static boolean startsWithANumber(double[] run) {
        return run.length == 3 && run[2] > run[1] && Math.abs(run[1] - run[0] - run[2]) > 0.002;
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

    /** Whether a column between the times and the text has a few names, of which one comes back. */
    private boolean hasSpeakersAfterTimes() {
        if (separator == ' ' || !rows.stream().allMatch(row -> row.speaker.isEmpty() && row.cells.size() == 2)) {
            return false;
        }
        List<String> names = rows.stream()
                .map(row -> row.cells.get(0))
                .filter(name -> !name.isEmpty())
                .toList();
        return names.stream().allMatch(NAME)
                && Set.copyOf(names).size() <= SHARE_OF_NAMES * rows.size()
                && rows.stream().anyMatch(row -> row.cells.get(1).contains(" "));
    }

    private Listing listing() {
        if (hasSpeakersAfterTimes()) {
            rows.replaceAll(Row::withFirstCellAsSpeaker);
        }
        String id = source.target().id();
        for (int line : others) {
            // A header or a title above the first row is no speech.
            if (line > rows.get(0).line() || separator == ' ') {
                source.skip(line, Problem.of("finding.noTimes"));
            } else if (line == others.get(0)) {
                source.report(Finding.Kind.UNUSED_TIMES, id, line, Problem.of("finding.heading"));
            }
        }
        double unit = unit().orElse(separator == ' ' ? Double.NaN : 1);
        // A label file counts whole frames, and so may end a little after its recording.
        double limit = unit == 1 ? Double.POSITIVE_INFINITY : source.seconds();
        List<String> texts = separator == ' '
                ? wordsOfLevels(unit)
                : rows.stream().map(Row::text).toList();
        List<TextGrid.Interval> labels = new ArrayList<>();
        List<Map.Entry<String, TextGrid.Interval>> turns = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            String text = WordRuns.isPause(texts.get(i)) ? "" : texts.get(i);
            labels.add(new TextGrid.Interval(unit * row.start(), Math.min(limit, unit * row.end()), text, row.line()));
            turns.add(Map.entry(row.speaker(), labels.get(i)));
        }
        if (Double.isNaN(unit)) {
            source.report(Finding.Kind.UNUSED_TIMES, id, 0, Problem.of("finding.timesMisfit", source.seconds()));
            String all = labels.stream().map(TextGrid.Interval::text).collect(Collectors.joining(" "));
            return Listing.of("labels", List.of(source.whole(TextFile.spaced(all))));
        }
        if (separator == ' ' && texts.stream().noneMatch(text -> text.contains(" "))) {
            Tier runs = Tier.unnamed(WordRuns.of(lasting(labels, texts), source.seconds(), true));
            return SpeechTiers.listing(source, "labels", List.of(runs));
        }
        return SpeechTiers.listing(source, "labels", Tier.bySpeaker(turns));
    }

    /**
     * HVite writes a word after its first phone, each perhaps with a score. Such a file gives each line its word, or
     * none.
     */
    private List<String> wordsOfLevels(double unit) {
        List<List<String>> names = new ArrayList<>();
        rows.forEach(row -> names.add(new ArrayList<>(TextFile.fields(row.text()))));
        boolean scored = names.stream().allMatch(line -> line.size() > 1 && SCORE.test(line.get(1)));
        names.forEach(line -> line.removeIf(field -> scored && SCORE.test(field)));
        IntSummaryStatistics levels = names.stream().mapToInt(List::size).summaryStatistics();
        boolean ofPhones = levels.getMin() == 1
                && levels.getMax() <= 3
                && unit * (lastTime() - rows.get(0).start()) / rows.size() < LONGEST_MEAN_PHONE_SECONDS;
        if (!scored && !ofPhones) {
            return names.stream().map(line -> String.join(" ", line)).toList();
        }
        int top = Math.max(1, levels.getMax());
        return names.stream()
                .map(line -> line.size() == top ? HtkNames.leniently(line.get(top - 1), null) : "")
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
