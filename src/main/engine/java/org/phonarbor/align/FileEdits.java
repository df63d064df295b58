package org.phonarbor.align;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.phonarbor.corpus.Annotation;
import org.phonarbor.corpus.Authorship;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.corpus.Splice;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.format.praat.AlignmentGrid;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.format.praat.TierNames;
import org.phonarbor.format.praat.Trigraphs;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;
import org.phonarbor.score.BoundaryErrors;

/**
 * Finds what a user has changed of one utterance in a saved file, whether on the tier of words, of phones or of both.
 */
public final class FileEdits {
    /** ELAN keeps whole milliseconds, so a time that differs by less has not moved. */
    private static final double UNMOVED_SECONDS = 0.00051;

    private static final double SHORTEST_SECONDS = 0.002;

    private final Annotation written;
    private final Stretches before;
    private final NavigableSet<Double> times = new TreeSet<>();
    private final double seconds;
    private final List<Segment> words;
    private final int[] pairs;

    /** The phones of each word, without pauses. */
    private final List<List<Segment>> phones = new ArrayList<>();

    private final Set<Double> moved = new HashSet<>();
    private final Set<Integer> relabelled = new HashSet<>();

    /**
     * An utterance as a file has it now.
     *
     * @param annotation marked with what was the user's when it was written, and with what they have changed since
     * @param changes how many boundaries, words and pronunciations differ
     */
    public record Edited(SavedFile.Said said, Annotation annotation, int changes) {
        /** The utterance that lies there now: its speaker's, or any with the same span. */
        public Optional<Utterance> utteranceAmong(Collection<Utterance> ofRecording) {
            ToDoubleFunction<Utterance> shared =
                    each -> Math.min(said.end(), each.endSeconds()) - Math.max(said.start(), each.startSeconds());
            Predicate<Utterance> sameSpeaker = each -> each.speaker().equals(said.speaker());
            double length = said.end() - said.start();
            return ofRecording.stream()
                    .filter(each -> sameSpeaker.test(each)
                            ? 2 * shared.applyAsDouble(each) > Math.min(length, each.seconds())
                            : shared.applyAsDouble(each) > 0.99 * Math.max(length, each.seconds()))
                    .max(Comparator.comparing(sameSpeaker::test).thenComparingDouble(shared));
        }

        /** In the time of an utterance; empty if that no longer holds all its words. */
        public Optional<Annotation> within(Utterance utterance) {
            return new Splice(utterance.seconds())
                    .add(annotation, said.start() - utterance.startSeconds(), word -> true)
                    .finish()
                    .filter(fitted -> fitted.segments().words().size()
                            == annotation.segments().words().size());
        }
    }

    private FileEdits(SavedFile.Said said, List<Segment> givenWords) {
        written = said.annotation();
        before = new Stretches(written.segments());
        seconds = said.end() - said.start();
        written.segments().phones().forEach(phone -> times.add(phone.start()));
        times.add(seconds);
        words = givenWords.stream()
                .map(this::snapped)
                .filter(word -> word.seconds() > 0)
                .toList();
        pairs = WordPairs.of(words, written.segments().words(), Trigraphs::decode);
    }

    /**
     * The utterances of a file, against the version of it that they differ least from. Throws if it lacks their tiers.
     */
    public static List<Edited> of(TextGrid grid, boolean ofElan, List<SavedFile> versions) {
        List<Edited> nearest = List.of();
        int fewest = Integer.MAX_VALUE;
        for (SavedFile version : versions) {
            List<Edited> all = new ArrayList<>();
            try {
                version.utterances().forEach(said -> all.add(of(grid, ofElan, said)));
            } catch (InputException otherTiers) {
                if (version.equals(versions.get(versions.size() - 1)) && fewest == Integer.MAX_VALUE) {
                    throw otherTiers;
                }
                continue;
            }
            int changes = all.stream().mapToInt(Edited::changes).sum();
            if (changes < fewest) {
                fewest = changes;
                nearest = all;
            }
        }
        return nearest;
    }

    private static Edited of(TextGrid grid, boolean ofElan, SavedFile.Said said) {
        FileEdits edits = new FileEdits(said, labelsOf(grid, said, said.wordTiers(), TierNames.WORDS));
        List<Segment> given = labelsOf(grid, said, said.phoneTiers(), TierNames.PHONES);
        edits.assign(BoundaryErrors.withoutPauses(given).stream()
                .map(edits::snapped)
                .filter(phone -> phone.seconds() > 0)
                .toList());
        for (int w = 0; w < edits.words.size(); w++) {
            edits.compare(w, ofElan);
        }
        return edits.finish(said);
    }

    private static List<Segment> labelsOf(TextGrid grid, SavedFile.Said said, List<String> names, String level) {
        List<Optional<TextGrid.Tier>> tiers = names.isEmpty()
                ? List.of(TierNames.find(grid, said.speaker(), level))
                : names.stream()
                        .map(name -> grid.tiers().stream()
                                .filter(tier -> Trigraphs.decode(tier.name()).equals(Trigraphs.decode(name)))
                                .findFirst())
                        .toList();
        List<Segment> labels = new ArrayList<>();
        for (Optional<TextGrid.Tier> tier : tiers) {
            String name = names.isEmpty() ? level : String.join(", ", names);
            labels.addAll(AlignmentGrid.segmentsOf(
                    tier.orElseThrow(Problem.of("correct.noTier", name)::toException), said.start(), said.end()));
        }
        labels.sort(Comparator.comparingDouble(Segment::middle));
        return labels;
    }

    private Segment snapped(Segment label) {
        DoubleUnaryOperator snap = time -> {
            double inside = Math.max(0, Math.min(seconds, time));
            Double near = times.ceiling(inside - UNMOVED_SECONDS);
            return near != null && near <= inside + UNMOVED_SECONDS ? near : inside;
        };
        return new Segment(snap.applyAsDouble(label.start()), snap.applyAsDouble(label.end()), label.text());
    }

    /** Phones keep their words while there are as many of both as before. Otherwise each goes to the nearest word. */
    private void assign(List<Segment> given) {
        List<List<Segment>> earlier = IntStream.range(
                        0, written.segments().words().size())
                .mapToObj(this::phonesBefore)
                .toList();
        boolean asMany = earlier.size() == words.size()
                && earlier.stream().mapToInt(List::size).sum() == given.size();
        List<Segment> flat = earlier.stream().flatMap(List::stream).toList();
        asMany = asMany
                && IntStream.range(0, given.size())
                                .filter(k -> !isSame(flat.get(k), given.get(k)))
                                .count()
                        <= 1;
        int next = 0;
        for (int w = 0; w < words.size(); w++) {
            double edge = w + 1 < words.size()
                    ? (words.get(w).end() + words.get(w + 1).start()) / 2
                    : seconds;
            int first = next;
            while (next < given.size()
                    && (asMany
                            ? next - first < earlier.get(w).size()
                            : given.get(next).middle() < edge)) {
                next++;
            }
            phones.add(new ArrayList<>(given.subList(first, next).stream()
                    .map(phone -> phone.relabelled(Phones.named(phone.text())))
                    .toList()));
        }
    }

    private void compare(int w, boolean ofElan) {
        Segment word = words.get(w);
        List<Segment> own = phones.get(w);
        List<Segment> earlier = phonesBefore(counterpartOf(w));
        if (own.isEmpty()) {
            // The model supplies its phones.
            own.add(word.relabelled(Phones.CATCH_ALL));
        } else if (own.size() != earlier.size()
                || IntStream.range(0, own.size()).anyMatch(k -> !isSame(earlier.get(k), own.get(k)))) {
            relabelled.add(w);
        }
        boolean oneToOne = own.size() == earlier.size();
        BiPredicate<Integer, ToDoubleFunction<Segment>> hasMoved = (k, edge) -> oneToOne
                ? edge.applyAsDouble(own.get(k)) != edge.applyAsDouble(earlier.get(k))
                : !times.contains(edge.applyAsDouble(own.get(k)));
        if (ofElan) {
            closeGaps(own, earlier, hasMoved);
        }
        int last = own.size() - 1;
        boolean wordStartMoved =
                earlier.isEmpty() || word.start() != earlier.get(0).start();
        boolean wordEndMoved = earlier.isEmpty()
                || word.end() != earlier.get(earlier.size() - 1).end();
        double start = wordStartMoved && !hasMoved.test(0, Segment::start)
                ? word.start()
                : own.get(0).start();
        double end = wordEndMoved && !hasMoved.test(last, Segment::end)
                ? word.end()
                : own.get(last).end();
        for (int k = 0; k <= last; k++) {
            noteIf(hasMoved.test(k, Segment::start), own.get(k).start());
            noteIf(hasMoved.test(k, Segment::end), own.get(k).end());
        }
        noteIf(wordStartMoved && start == word.start(), start);
        noteIf(wordEndMoved && end == word.end(), end);
        reach(own, start, end);
    }

    /** In ELAN, dragging one annotation's edge leaves a gap to its neighbour. The edge that was moved closes it. */
    private static void closeGaps(
            List<Segment> own, List<Segment> earlier, BiPredicate<Integer, ToDoubleFunction<Segment>> hasMoved) {
        for (int k = 1; k < own.size(); k++) {
            if (own.get(k).start() > own.get(k - 1).end()
                    && (own.size() != earlier.size()
                            || earlier.get(k).start() == earlier.get(k - 1).end())) {
                double time = hasMoved.test(k, Segment::start)
                        ? own.get(k).start()
                        : own.get(k - 1).end();
                own.set(k - 1, own.get(k - 1).at(own.get(k - 1).start(), time, Double.NaN));
                own.set(k, own.get(k).at(time, own.get(k).end(), Double.NaN));
            }
        }
    }

    private void noteIf(boolean hasMoved, double time) {
        if (hasMoved) {
            moved.add(time);
        }
    }

    /** Gives a word's phones other outer edges. Those that are in the way give way, as little as they must. */
    private static void reach(List<Segment> own, double start, double end) {
        double least = Math.min(SHORTEST_SECONDS, (end - start) / own.size());
        for (int k = 0; k < own.size() && end > start; k++) {
            Segment phone = own.get(k);
            int after = own.size() - 1 - k;
            double from =
                    k == 0 ? start : Math.min(Math.max(phone.start(), start + k * least), end - (after + 1) * least);
            double to =
                    after == 0 ? end : Math.min(Math.max(phone.end(), start + (k + 1) * least), end - after * least);
            own.set(k, phone.at(from, to, Double.NaN));
        }
    }

    private Edited finish(SavedFile.Said said) {
        List<Segment> spoken = new ArrayList<>();
        List<Segment> spans = new ArrayList<>();
        for (int w = 0; w < words.size(); w++) {
            List<Segment> own = phones.get(w);
            // Words on two tiers may have come to overlap, and then the edge that was moved holds.
            double next = w + 1 < words.size() ? phones.get(w + 1).get(0).start() : seconds;
            double start = Math.max(
                    own.get(0).start(), spans.isEmpty() ? 0 : spans.get(w - 1).end());
            double end = own.get(own.size() - 1).end();
            reach(
                    own,
                    start,
                    next < end && next > start && moved.contains(next)
                            ? next
                            : Math.max(end, start + SHORTEST_SECONDS));
            Segment word =
                    pairs[w] < 0 ? words.get(w) : written.segments().words().get(pairs[w]);
            spans.add(word.at(own.get(0).start(), own.get(own.size() - 1).end(), Double.NaN));
            spoken.addAll(own);
        }
        Segmentation segments =
                new Segmentation(spans, withWrittenPauses(Segmentation.withPauses(spoken, seconds)), List.of());
        long paired = Arrays.stream(pairs).filter(pair -> pair >= 0).count();
        int changes = (int) (segments.boundariesAmong(moved).size()
                + relabelled.size()
                + words.size()
                + written.segments().words().size()
                - 2 * paired);
        Authorship earlier = written.authorship();
        IntStream.range(0, words.size())
                .filter(w -> earlier.relabelled().contains(pairs[w]))
                .forEach(relabelled::add);
        Set<Double> fixed = new HashSet<>(moved);
        fixed.addAll(earlier.fixed());
        moved.addAll(earlier.moved());
        Authorship authorship = new Authorship(fixed, moved, Set.copyOf(relabelled), earlier.accepted(), 0, 0);
        return new Edited(said, new Annotation(segments, authorship), changes);
    }

    /** A pause keeps the name that the model has for it, and its parts where it has two. */
    private List<Segment> withWrittenPauses(List<Segment> all) {
        List<Segment> earlier = written.segments().phones();
        List<Segment> named = new ArrayList<>();
        for (Segment phone : all) {
            List<Segment> pauses = Phones.isPause(phone.text())
                    ? earlier
                            .subList(
                                    written.phoneAt(phone.start()),
                                    written.phoneAt(phone.end() - Annotation.SAME_SECONDS) + 1)
                            .stream()
                            .filter(each -> Phones.isPause(each.text()))
                            .toList()
                    : List.of();
            List<Segment> parts = pauses.isEmpty() ? List.of(phone) : pauses;
            for (int k = 0; k < parts.size(); k++) {
                named.add(new Segment(
                        k == 0 ? phone.start() : parts.get(k).start(),
                        k + 1 < parts.size() ? parts.get(k + 1).start() : phone.end(),
                        parts.get(k).text()));
            }
        }
        return named;
    }

    /** The same word as it was written, or else the one that lay in its place; -1 if there is none. */
    private int counterpartOf(int w) {
        List<Segment> earlier = written.segments().words();
        return pairs[w] >= 0
                ? pairs[w]
                : IntStream.range(0, earlier.size())
                        .filter(i -> earlier.get(i).contains(words.get(w).middle()))
                        .findFirst()
                        .orElse(-1);
    }

    private List<Segment> phonesBefore(int word) {
        return BoundaryErrors.withoutPauses(before.word(word));
    }

    private static boolean isSame(Segment written, Segment given) {
        return Trigraphs.decode(Phones.written(written.text())).equals(Phones.written(Phones.named(given.text())));
    }
}
