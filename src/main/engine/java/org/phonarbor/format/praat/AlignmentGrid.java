package org.phonarbor.format.praat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.message.Messages;

/** Builds the TextGrid of one recording: the user's tiers as they were, and then the aligned ones. */
public final class AlignmentGrid {

    private final double seconds;
    private final List<String> levels;
    private final Map<String, Row> rows = new LinkedHashMap<>();

    /** The tiers of one speaker, whose utterances do not overlap. */
    private static final class Row {
        private final Map<String, List<TextGrid.Interval>> labelled = new HashMap<>();
        private double end;
    }

    public AlignmentGrid(double seconds, boolean withStates) {
        this(seconds, withStates, false);
    }

    /** The tier of whole utterances comes last, so that the others keep their numbers. */
    public AlignmentGrid(double seconds, boolean withStates, boolean withUtterances) {
        this.seconds = seconds;
        levels = new ArrayList<>(List.of(TierNames.WORDS, TierNames.PHONES));
        levels.addAll(withStates ? List.of(TierNames.STATES) : List.of());
        levels.addAll(withUtterances ? List.of(TierNames.UTTERANCES) : List.of());
    }

    /**
     * Adds an utterance that lies from {@code start} to {@code end}. A speaker's must come in order of time.
     *
     * @return the row that it went into, for {@link #nameOf}
     */
    public String add(String speaker, double start, double end, String text, Segmentation segmentation) {
        String name = speaker;
        Row row = rows.computeIfAbsent(name, first -> new Row());
        for (int n = 2; row.end > start; n++) {
            name = speaker + " " + n;
            row = rows.computeIfAbsent(name, first -> new Row());
        }
        row.end = end;
        double length =
                segmentation.phones().stream().mapToDouble(Segment::end).max().orElse(0);
        // Times are rounded to 100 ns, or their sums would be written with seventeen digits.
        DoubleUnaryOperator place =
                time -> time <= 0 ? start : time >= length ? end : Math.round((start + time) * 1e7) / 1e7;
        for (String level : levels) {
            List<Segment> segments = switch (level) {
                case TierNames.WORDS -> segmentation.words();
                case TierNames.PHONES -> segmentation.phones();
                case TierNames.STATES -> segmentation.states();
                default -> List.of(new Segment(0, Double.POSITIVE_INFINITY, text));
            };
            List<TextGrid.Interval> intervals = row.labelled.computeIfAbsent(level, first -> new ArrayList<>());
            for (Segment each : segments) {
                String label = level.equals(TierNames.PHONES) ? Phones.written(each.text()) : each.text();
                intervals.add(new TextGrid.Interval(each.start(), each.end(), label).retimed(place));
            }
        }
        return name;
    }

    /** The name of a row's tier, once all the utterances have been added. */
    public String nameOf(String row, String level) {
        return TierNames.of(rows.size() > 1 ? row : "", level);
    }

    /** The grid, with the user's tiers first. One that has the name of an aligned tier is renamed as the original. */
    public TextGrid after(List<TextGrid.Tier> own) {
        List<TextGrid.Tier> aligned = new ArrayList<>();
        rows.forEach((speaker, row) -> levels.forEach(
                level -> aligned.add(filled(nameOf(speaker, level), row.labelled.getOrDefault(level, List.of())))));
        Stream<TextGrid.Tier> kept = own.stream().map(tier -> {
            boolean taken = aligned.stream().anyMatch(other -> other.name().equalsIgnoreCase(tier.name()));
            String name = taken ? Messages.get("praat.originalTier", tier.name()) : tier.name();
            return tier.points()
                    ? new TextGrid.Tier(name, true, 0, seconds, tier.intervals())
                    : filled(name, endedWithTheSound(tier.intervals()));
        });
        return new TextGrid(0, seconds, Stream.concat(kept, aligned.stream()).toList());
    }

    private List<TextGrid.Interval> endedWithTheSound(List<TextGrid.Interval> intervals) {
        List<TextGrid.Interval> inside = new ArrayList<>(intervals);
        inside.removeIf(interval -> interval.start() >= seconds);
        TextGrid.Interval last = inside.isEmpty() ? null : inside.get(inside.size() - 1);
        if (last != null
                && (last.end() > seconds - TextGrid.SLACK_SECONDS || last.text().isEmpty())) {
            inside.set(inside.size() - 1, new TextGrid.Interval(last.start(), seconds, last.text()));
        }
        return inside;
    }

    private TextGrid.Tier filled(String name, List<TextGrid.Interval> labelled) {
        return new TextGrid.Tier(name, false, 0, seconds, labelled).withoutGaps();
    }

    /**
     * The labelled intervals of a tier whose middles lie in a span, in seconds from its start, and as Praat shows them.
     */
    public static List<Segment> segmentsOf(TextGrid.Tier tier, double start, double end) {
        List<Segment> segments = new ArrayList<>();
        for (TextGrid.Interval each : tier.intervals()) {
            double middle = (each.start() + each.end()) / 2;
            if (middle >= start && middle < end && !each.text().isBlank()) {
                segments.add(new Segment(
                        each.start() - start,
                        each.end() - start,
                        Trigraphs.decode(each.text()).strip()));
            }
        }
        return segments;
    }
}
