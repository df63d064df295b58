package org.phonarbor.corpus.read.transcript;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.phonarbor.corpus.Finding;
import org.phonarbor.format.htk.HtkNames;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.io.TextFile;
import org.phonarbor.io.Times;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.message.Problem;

/** Lines of a start, an end and a text with spaces between them, as in TIMIT's sentences and HTK's labels. */
final class LabelFile {
    private static final Predicate<String> SCORE =
            Pattern.compile("-?\\d+\\.\\d*(e[-+]?\\d+)?|-\\d+").asMatchPredicate();
    private static final double LONGEST_MEAN_PHONE_SECONDS = 0.2;

    private final TranscriptReader.Source source;
    private final List<TextGrid.Interval> rows = new ArrayList<>();
    private final List<Integer> others = new ArrayList<>();
    private boolean whole = true;

    private LabelFile(TranscriptReader.Source source, List<String> lines) {
        this.source = source;
        for (int index = 0; index < lines.size() && others.size() < 20 + rows.size(); index++) {
            List<String> fields = TextFile.fields(lines.get(index));
            double[] times = fields.stream()
                    .limit(2)
                    .flatMapToDouble(field -> Times.parse(field).stream())
                    .toArray();
            if (times.length == 2) {
                rows.add(new TextGrid.Interval(
                        times[0], times[1], String.join(" ", fields.subList(2, fields.size())), index + 1));
                whole &= (fields.get(0) + fields.get(1)).matches("\\d+");
            } else if (!TimedLines.isEmpty(lines.get(index))) {
                others.add(index + 1);
            }
        }
    }

    /** The file's utterances, if most of its lines have times. */
    static Optional<Listing> read(TranscriptReader.Source source, List<String> lines) {
        return Optional.of(new LabelFile(source, lines))
                .filter(LabelFile::isPlausible)
                .map(LabelFile::listing);
    }

    /** A text may begin with two numbers too, so the numbers must behave like times. */
    private boolean isPlausible() {
        if (rows.size() < others.size()
                || rows.stream().anyMatch(row -> row.end() < row.start())
                || rows.stream().allMatch(row -> row.text().isEmpty())) {
            return false;
        }
        if (rows.size() > 1) {
            return !whole
                    || lastTime() > 10_000
                    || rows.stream().anyMatch(row -> row.text().chars().anyMatch(Character::isLetter));
        }
        TextGrid.Interval only = rows.get(0);
        return whole
                ? only.end() - only.start() > 1000 && (only.start() == 0 || !Double.isNaN(unit()))
                : TimeUnits.fits(only.end(), source.seconds());
    }

    private double unit() {
        return whole ? TimeUnits.ofWhole(lastTime(), source).orElse(Double.NaN) : 1;
    }

    private double lastTime() {
        return rows.stream().mapToDouble(TextGrid.Interval::end).max().orElse(0);
    }

    private Listing listing() {
        others.forEach(line -> source.skip(line, Problem.of("finding.noTimes")));
        double unit = unit();
        List<String> texts = wordsOfLevels(unit);
        List<TextGrid.Interval> labels = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            labels.add(rows.get(i)
                    .retimed(time -> TimeUnits.seconds(time, unit, source))
                    .withText(WordRuns.isPause(texts.get(i)) ? "" : texts.get(i)));
        }
        if (Double.isNaN(unit)) {
            source.report(
                    Finding.Kind.UNUSED_TIMES,
                    source.target().id(),
                    0,
                    Problem.of("finding.timesMisfit", source.seconds()));
            String all = labels.stream().map(TextGrid.Interval::text).collect(Collectors.joining(" "));
            return Listing.of("labels", List.of(source.whole(TextFile.spaced(all))));
        }
        boolean ofWords = texts.stream().noneMatch(text -> text.contains(" "));
        return SpeechTiers.listing(
                source,
                "labels",
                List.of(Tier.unnamed(ofWords ? WordRuns.of(lasting(labels, texts), source.seconds(), true) : labels)));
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
