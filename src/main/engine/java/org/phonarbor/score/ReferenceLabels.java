package org.phonarbor.score;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.Annotation;
import org.phonarbor.corpus.Authorship;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Word;

/**
 * The phones of an utterance, with the times that a person has given to some or all of them.
 *
 * @param unmoved the times that a model placed, and the person has only checked
 * @param edited the whole alignment, if they were read from one; only the person's boundaries are among the times
 */
public record ReferenceLabels(
        List<Label> phones, Set<Double> unmoved, @Nullable Annotation edited) {
    /** Editors round times, so two that are closer than this are the same. */
    public static final double SLACK_SECONDS = 0.0005;

    /**
     * One phone.
     *
     * @param word the index of its word
     * @param start in seconds from the start of the utterance; NaN if it is not given, as {@code end} may be
     */
    public record Label(String phone, int word, double start, double end) {
        private static final Label UNPLACED = new Label("", -1, Double.NaN, Double.NaN);
    }

    public ReferenceLabels(List<Label> phones) {
        this(phones, Set.of(), null);
    }

    /** With only those of its times that are the user's in the annotation that it was read from. */
    public ReferenceLabels limitedTo(Annotation annotation) {
        Authorship authorship = annotation.authorship();
        NavigableSet<Double> fixed = new TreeSet<>(authorship.fixed());
        NavigableSet<Double> moved = new TreeSet<>(authorship.moved());
        ReferenceLabels kept = keeping(time -> authorship.accepted() || isAmong(fixed, time));
        boolean allMoved = authorship.accepted()
                && moved.size() == annotation.segments().phones().size() - 1;
        Set<Double> checked =
                kept.times().filter(time -> !allMoved && !isAmong(moved, time)).collect(Collectors.toSet());
        return new ReferenceLabels(kept.phones, checked, annotation);
    }

    /** How many of its boundaries can measure a model's error. */
    public long measuringCount() {
        return times().filter(time -> !unmoved.contains(time)).distinct().count();
    }

    private Stream<Double> times() {
        return phones.stream()
                .flatMap(label -> Stream.of(label.start, label.end))
                .filter(time -> !time.isNaN());
    }

    private ReferenceLabels keeping(DoublePredicate wanted) {
        DoubleUnaryOperator kept = time -> wanted.test(time) ? time : Double.NaN;
        return new ReferenceLabels(phones.stream()
                .map(label -> new Label(
                        label.phone, label.word, kept.applyAsDouble(label.start), kept.applyAsDouble(label.end)))
                .toList());
    }

    private static boolean isAmong(NavigableSet<Double> times, double time) {
        return !Double.isNaN(time)
                && !times.subSet(time - SLACK_SECONDS, time + SLACK_SECONDS).isEmpty();
    }

    /** For each of some phones and pauses, its counterpart here. One that has none gets a label without times. */
    public List<Label> pairedWith(List<String> labels) {
        int[] spoken = IntStream.range(0, labels.size())
                .filter(i -> !Phones.isPause(labels.get(i)))
                .toArray();
        List<Label> paired = new ArrayList<>(Collections.nCopies(labels.size(), Label.UNPLACED));
        List<String> hypothesis = Arrays.stream(spoken).mapToObj(labels::get).toList();
        for (Edit edit : Edit.between(phones.stream().map(Label::phone).toList(), hypothesis)) {
            if (edit.kind() == Edit.Kind.CORRECT) {
                paired.set(spoken[edit.hypothesisIndex()], phones.get(edit.referenceIndex()));
            }
        }
        return paired;
    }

    /** Where each of some phones and pauses should start; NaN where that is not given. */
    public double[] startsOf(List<String> labels) {
        List<Label> paired = pairedWith(labels);
        return IntStream.range(0, labels.size())
                .mapToDouble(k -> k > 0 && Phones.isPause(labels.get(k))
                        ? paired.get(k - 1).end()
                        : paired.get(k).start())
                .toArray();
    }

    /**
     * The errors of aligned phones, counted as in {@link BoundaryErrors#between}. An unmoved time would flatter the
     * model, and is left out.
     */
    public BoundaryErrors errorsOf(List<Segment> aligned) {
        if (!unmoved.isEmpty()) {
            return keeping(time -> !unmoved.contains(time)).errorsOf(aligned);
        }
        List<Label> paired = pairedWith(aligned.stream().map(Segment::text).toList());
        double[] starts = phones.stream().mapToDouble(Label::start).toArray();
        List<BoundaryErrors.Offset> offsets = new ArrayList<>();
        for (int k = 0; k < aligned.size(); k++) {
            Label given = paired.get(k);
            Segment found = aligned.get(k);
            offsets.add(new BoundaryErrors.Offset(found.text(), 1000 * (found.start() - given.start())));
            if (Arrays.stream(starts).noneMatch(start -> Math.abs(start - given.end()) < SLACK_SECONDS)) {
                offsets.add(new BoundaryErrors.Offset(found.text(), 1000 * (found.end() - given.end())));
            }
        }
        offsets.removeIf(offset -> Double.isNaN(offset.milliseconds()));
        return new BoundaryErrors(offsets, 0);
    }

    /**
     * The whole utterance as the person has labelled it, with silence in the gaps; empty unless every phone has its
     * times.
     */
    public Optional<Annotation> annotation(List<Word> words, double seconds) {
        if (edited != null) {
            return Optional.of(edited);
        }
        if (phones.stream().anyMatch(label -> Double.isNaN(label.start() + label.end()))) {
            return Optional.empty();
        }
        List<Segment> all = new ArrayList<>();
        SortedMap<Integer, Segment> spoken = new TreeMap<>();
        double reached = 0;
        for (Label label : phones) {
            if (label.start() > reached + SLACK_SECONDS) {
                all.add(new Segment(reached, label.start(), Phones.SILENCE));
                reached = label.start();
            }
            Segment phone =
                    new Segment(reached, label.end() > seconds - SLACK_SECONDS ? seconds : label.end(), label.phone());
            all.add(phone);
            double start = spoken.getOrDefault(label.word(), phone).start();
            spoken.put(
                    label.word(),
                    new Segment(start, phone.end(), words.get(label.word()).spelling()));
            reached = phone.end();
        }
        if (reached < seconds) {
            all.add(new Segment(reached, seconds, Phones.SILENCE));
        }
        return all.stream().allMatch(phone -> phone.seconds() > 0)
                ? Optional.of(Annotation.placedByUser(new Segmentation(List.copyOf(spoken.values()), all, List.of())))
                : Optional.empty();
    }
}
