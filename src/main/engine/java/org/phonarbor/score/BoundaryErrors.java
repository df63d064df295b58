package org.phonarbor.score;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.phonarbor.corpus.Segment;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.PhoneAlphabet;

/** How far aligned boundaries lie from those of a reference. */
public record BoundaryErrors(List<Offset> offsets, int unmatched) {
    public static final BoundaryErrors NONE = new BoundaryErrors(List.of(), 0);
    public static final List<Integer> TOLERANCES_MS = List.of(10, 20, 25, 50);

    /** Keeps a boundary that is exactly at a tolerance from falling outside it by rounding. */
    private static final double SLACK_MS = 1e-6;

    private static final Set<String> PAUSES =
            Set.of("sil", "sp", "silb", "sile", "pau", "h#", "<sil>", "<eps>", "#", "_");

    /** One boundary of a labelled segment: aligned minus reference. */
    public record Offset(String label, double milliseconds) {}

    /**
     * Pairs the segments that have the same label, in order, and compares their starts, and their ends where the
     * reference has a pause or ends. So each boundary counts once.
     */
    public static BoundaryErrors between(List<Segment> reference, List<Segment> aligned) {
        List<Segment> references = withoutPauses(reference);
        List<Segment> hypotheses = withoutPauses(aligned);
        List<Offset> offsets = new ArrayList<>();
        int matched = 0;
        for (Edit edit : Edit.between(keysOf(references), keysOf(hypotheses))) {
            if (edit.kind() == Edit.Kind.CORRECT) {
                Segment expected = references.get(edit.referenceIndex());
                Segment actual = hypotheses.get(edit.hypothesisIndex());
                matched++;
                offsets.add(new Offset(actual.text(), 1000 * (actual.start() - expected.start())));
                int next = edit.referenceIndex() + 1;
                if (next == references.size() || references.get(next).start() > expected.end() + 1e-6) {
                    offsets.add(new Offset(actual.text(), 1000 * (actual.end() - expected.end())));
                }
            }
        }
        return new BoundaryErrors(offsets, references.size() - matched);
    }

    public static BoundaryErrors join(List<BoundaryErrors> parts) {
        return new BoundaryErrors(
                parts.stream().flatMap(part -> part.offsets.stream()).toList(),
                parts.stream().mapToInt(BoundaryErrors::unmatched).sum());
    }

    public SortedMap<String, BoundaryErrors> byLabel() {
        return offsets.stream()
                .collect(Collectors.groupingBy(
                        Offset::label,
                        TreeMap::new,
                        Collectors.collectingAndThen(Collectors.toList(), own -> new BoundaryErrors(own, 0))));
    }

    public double meanMs() {
        return distances().average().orElse(Double.NaN);
    }

    public double medianMs() {
        double[] sorted = distances().sorted().toArray();
        return sorted.length == 0 ? Double.NaN : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    /** The mean signed error: above 0, boundaries are placed late. */
    public double biasMs() {
        return offsets.stream().mapToDouble(Offset::milliseconds).average().orElse(Double.NaN);
    }

    public double percentWithin(double milliseconds) {
        DoubleStream near = distances().filter(distance -> distance <= milliseconds + SLACK_MS);
        return 100.0 * near.count() / offsets.size();
    }

    private DoubleStream distances() {
        return offsets.stream().mapToDouble(offset -> Math.abs(offset.milliseconds()));
    }

    /** The segments that no common label marks as a pause. */
    public static List<Segment> withoutPauses(List<Segment> segments) {
        return segments.stream()
                .filter(segment -> !PAUSES.contains(segment.text().toLowerCase(Locale.ROOT)))
                .toList();
    }

    /** Labels are compared without letter case and ARPAbet's stress digits. */
    public static String keyOf(String label) {
        return Lexicon.fold(PhoneAlphabet.withoutStress(label));
    }

    private static List<String> keysOf(List<Segment> segments) {
        return segments.stream().map(segment -> keyOf(segment.text())).toList();
    }
}
