package org.phonarbor.project.corrections;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.phonarbor.corpus.Annotation;
import org.phonarbor.corpus.Authorship;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.format.praat.TextGridReader;
import org.phonarbor.format.praat.TextGridWriter;
import org.phonarbor.format.praat.TierNames;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.message.Problem;

/**
 * A corrected utterance as a TextGrid. Besides the tiers of an alignment, it has three that say what is the user's.
 *
 * @param text the utterance's, since an alignment with a gap has other words than its text
 */
record AnnotationFile(Annotation annotation, String text) {
    /** A point for each fixed boundary. One that was not moved is marked {@link #KEPT}. */
    private static final String FIXED = "fixed";

    private static final String KEPT = "kept";

    /** A point within each word whose phones the user has changed. */
    private static final String RELABELLED = "relabelled";

    /**
     * Whether it is a draft, and the digests of its {@link Authorship}. Before format 8 there was none, and any edit
     * accepted all.
     */
    private static final String STATUS = "status";

    private static final Pattern STATUS_LABEL =
            Pattern.compile("(draft|accepted) (\\p{XDigit}{1,16}) (\\p{XDigit}{1,16})");

    static AnnotationFile read(Path file) {
        TextGrid grid = TextGridReader.read(file);
        Function<String, List<Segment>> tier = level ->
                TierNames.find(grid, "", level).map(AnnotationFile::labelsOf).orElse(List.of());
        List<Segment> phones = tier.apply(TierNames.PHONES).stream()
                .map(phone -> phone.relabelled(Phones.named(phone.text())))
                .toList();
        if (phones.isEmpty()) {
            throw Problem.of("correct.noPhones").in(file).toException();
        }
        List<Segment> words = tier.apply(TierNames.WORDS);
        Set<Double> fixed = new HashSet<>();
        Set<Double> moved = new HashSet<>();
        for (TextGrid.Interval point : pointsOf(grid, FIXED)) {
            fixed.add(point.start());
            if (!point.text().equals(KEPT)) {
                moved.add(point.start());
            }
        }
        Set<Integer> relabelled = new HashSet<>();
        NavigableSet<Double> marks = new TreeSet<>();
        pointsOf(grid, RELABELLED).forEach(point -> marks.add(point.start()));
        for (int w = 0; w < words.size(); w++) {
            if (!marks.subSet(words.get(w).start(), words.get(w).end()).isEmpty()) {
                relabelled.add(w);
            }
        }
        Authorship authorship = new Authorship(fixed, moved, Set.copyOf(relabelled), true, 0, 0);
        Matcher status = STATUS_LABEL.matcher(labelOf(tier.apply(STATUS)));
        if (status.matches()) {
            authorship = authorship
                    .withAccepted(status.group(1).equals("accepted"))
                    .withModel(Long.parseUnsignedLong(status.group(2), 16))
                    .withTakenIn(Long.parseUnsignedLong(status.group(3), 16));
        }
        Segmentation segments = new Segmentation(words, phones, numbered(tier.apply(TierNames.STATES), phones));
        return new AnnotationFile(new Annotation(segments, authorship), labelOf(tier.apply(TierNames.UTTERANCES)));
    }

    double seconds() {
        List<Segment> phones = annotation.segments().phones();
        return phones.get(phones.size() - 1).end();
    }

    void write(Path file) {
        double seconds = seconds();
        Authorship authorship = annotation.authorship();
        Segmentation segments = annotation.segments();
        List<TextGrid.Tier> exact = List.of(
                tierOf(TierNames.WORDS, segments.words(), UnaryOperator.identity()),
                tierOf(TierNames.PHONES, segments.phones(), Phones::written),
                // A draft takes its states from the model.
                tierOf(
                        TierNames.STATES,
                        authorship.accepted() ? segments.states() : List.of(),
                        UnaryOperator.identity()),
                tierOf(TierNames.UTTERANCES, List.of(new Segment(0, seconds, text)), UnaryOperator.identity()));
        List<TextGrid.Tier> tiers =
                new ArrayList<>(exact.stream().map(TextGrid.Tier::withoutGaps).toList());
        List<TextGrid.Interval> fixed = new ArrayList<>();
        for (double time : new TreeSet<>(authorship.fixed())) {
            fixed.add(new TextGrid.Interval(time, time, authorship.moved().contains(time) ? "" : KEPT));
        }
        tiers.add(new TextGrid.Tier(FIXED, true, 0, seconds, fixed));
        List<TextGrid.Interval> relabelled = new ArrayList<>();
        for (int w : new TreeSet<>(authorship.relabelled())) {
            double middle = annotation.segments().words().get(w).middle();
            relabelled.add(new TextGrid.Interval(middle, middle, ""));
        }
        tiers.add(new TextGrid.Tier(RELABELLED, true, 0, seconds, relabelled));
        String status = (authorship.accepted() ? "accepted " : "draft ") + Long.toHexString(authorship.model()) + " "
                + Long.toHexString(authorship.takenIn());
        tiers.add(new TextGrid.Tier(STATUS, false, 0, seconds, List.of(new TextGrid.Interval(0, seconds, status))));
        AtomicFile.writeText(file, TextGridWriter.toText(new TextGrid(0, seconds, tiers)));
    }

    /** Times are not rounded, so that what was accepted is saved to the last digit as it was. */
    private TextGrid.Tier tierOf(String name, List<Segment> segments, UnaryOperator<String> label) {
        List<TextGrid.Interval> intervals = segments.stream()
                .map(each -> new TextGrid.Interval(each.start(), each.end(), label.apply(each.text())))
                .toList();
        return new TextGrid.Tier(name, false, 0, seconds(), intervals);
    }

    /** The labels are as they were stored, since a backslash may be a letter of the user's. */
    private static List<Segment> labelsOf(TextGrid.Tier tier) {
        return tier.labelled().stream()
                .map(each -> new Segment(each.start(), each.end(), each.text().strip()))
                .toList();
    }

    private static String labelOf(List<Segment> tier) {
        return tier.isEmpty() ? "" : TextFile.spaced(tier.get(0).text());
    }

    private static List<TextGrid.Interval> pointsOf(TextGrid grid, String name) {
        return grid.tiers().stream()
                .filter(tier -> tier.points() && tier.name().equals(name))
                .flatMap(tier -> tier.intervals().stream())
                .toList();
    }

    /** A TextGrid does not keep a state's place in its HMM, so they are counted within each phone. */
    private static List<Segment> numbered(List<Segment> states, List<Segment> phones) {
        List<Optional<Segment>> owners = Segmentation.enclosing(states, phones);
        List<Segment> numbered = new ArrayList<>();
        for (int i = 0; i < states.size(); i++) {
            int position = i > 0 && owners.get(i).equals(owners.get(i - 1))
                    ? numbered.get(i - 1).position() + 1
                    : 0;
            Segment state = states.get(i);
            numbered.add(new Segment(state.start(), state.end(), state.text(), "", position, Double.NaN));
        }
        return numbered;
    }
}
