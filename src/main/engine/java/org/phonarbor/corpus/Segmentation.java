package org.phonarbor.corpus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Phones;

/**
 * The words, phones and states of an utterance. Phones, with the pauses, cover it without a gap, and so do the states
 * if there are any. Words leave out the pauses.
 */
public record Segmentation(List<Segment> words, List<Segment> phones, List<Segment> states) {
    /** A moved boundary leaves each of its phones at least this long. */
    private static final double SHORTEST_SECONDS = 0.002;

    /**
     * The steps of a second that a digest tells apart. No round time lies on the edge of one, where rounding would
     * matter.
     */
    private static final double DIGEST_STEPS = 1000 * Math.PI;

    public Segmentation withoutStates() {
        return new Segmentation(words, phones, List.of());
    }

    /**
     * Phones that may have gaps between them, with silence in each. A phone that overlaps the one before it is
     * shortened.
     */
    public static List<Segment> withPauses(List<Segment> phones, double seconds) {
        List<Segment> all = new ArrayList<>();
        double reached = 0;
        for (Segment phone : phones) {
            if (phone.start() > reached + SHORTEST_SECONDS / 2) {
                all.add(new Segment(reached, phone.start(), Phones.SILENCE));
                reached = phone.start();
            }
            double end = phone.end() > seconds - SHORTEST_SECONDS / 2 ? seconds : phone.end();
            if (end > reached) {
                all.add(phone.at(reached, end, phone.uncertainty()));
                reached = end;
            }
        }
        if (reached < seconds) {
            all.add(new Segment(reached, seconds, Phones.SILENCE));
        }
        return all;
    }

    /** Whether its words are those of some reading of a text. */
    public boolean hasWordsOf(Transcript text, Lexicon lexicon) {
        return new Dialogue(text, lexicon).tokensOf(words).isPresent();
    }

    /** With the same change to each word, phone and state. */
    public Segmentation mapped(UnaryOperator<Segment> change) {
        return new Segmentation(
                words.stream().map(change).toList(),
                phones.stream().map(change).toList(),
                states.stream().map(change).toList());
    }

    /** The times between two phones. */
    public Set<Double> boundaries() {
        return phones.stream().skip(1).map(Segment::start).collect(Collectors.toUnmodifiableSet());
    }

    /** Those boundaries that are among some times, which may have been rounded. */
    public Set<Double> boundariesAmong(Set<Double> times) {
        NavigableSet<Double> given = new TreeSet<>(times);
        Set<Double> found = new HashSet<>();
        for (int k = 1; k < phones.size() && !given.isEmpty(); k++) {
            double time = phones.get(k).start();
            if (!given.subSet(time - Annotation.SAME_SECONDS, time + Annotation.SAME_SECONDS)
                    .isEmpty()) {
                found.add(time);
            }
        }
        return Set.copyOf(found);
    }

    /** A number that is equal for the same phones at the same times. */
    public long digest() {
        long digest = 1;
        for (Segment phone : phones) {
            digest = (digest * 1_000_003 + phone.text().hashCode()) * 1_000_003 + (long) (phone.start() * DIGEST_STEPS);
        }
        return digest;
    }

    /** The boundary between two phones that is nearest to a time; none if there is only one phone. */
    public OptionalDouble boundaryNear(double time) {
        return phones.stream()
                .skip(1)
                .mapToDouble(Segment::start)
                .reduce((one, other) -> Math.abs(one - time) <= Math.abs(other - time) ? one : other);
    }

    /**
     * Moves the boundary nearest to {@code from}, but not past the next one. A word's edge moves with it, and the
     * states on both sides keep their shares.
     */
    public Segmentation withBoundaryMoved(double from, double to) {
        double old = boundaryNear(from).orElse(Double.NaN);
        int after = IntStream.range(1, phones.size())
                .filter(i -> phones.get(i).start() == old)
                .findFirst()
                .orElse(0);
        if (after == 0) {
            return this;
        }
        double left = phones.get(after - 1).start();
        double right = phones.get(after).end();
        double margin = Math.min(SHORTEST_SECONDS, (right - left) / 2);
        double moved = Math.max(left + margin, Math.min(right - margin, to));
        DoubleUnaryOperator stretch = time -> {
            if (time <= left || time >= right) {
                return time;
            }
            double edge = time < old ? left : right;
            return moved + (edge - moved) * (time - old) / (edge - old);
        };
        return new Segmentation(stretched(words, stretch), stretched(phones, stretch), stretched(states, stretch));
    }

    /**
     * Moves the start of every phone. Words and states follow, and a phone that is left no time is dropped.
     *
     * @param starts for each phone, in rising order
     * @param uncertainties of those starts, in ms
     */
    public Segmentation withStarts(double[] starts, double[] uncertainties) {
        double[] old = phones.stream().mapToDouble(Segment::start).toArray();
        double end = phones.get(phones.size() - 1).end();
        DoubleUnaryOperator warp = time -> {
            int found = Arrays.binarySearch(old, time);
            if (found >= 0 || time >= end) {
                return found >= 0 ? starts[found] : time;
            }
            int k = -found - 2;
            double next = k + 1 < old.length ? starts[k + 1] : end;
            return starts[k]
                    + (next - starts[k]) * (time - old[k]) / phones.get(k).seconds();
        };
        UnaryOperator<List<Segment>> moved = segments -> segments.stream()
                .map(segment -> {
                    int k = Arrays.binarySearch(old, segment.start());
                    double start = warp.applyAsDouble(segment.start());
                    return segment.at(start, warp.applyAsDouble(segment.end()), k >= 0 ? uncertainties[k] : Double.NaN);
                })
                .filter(segment -> segment.seconds() > 0)
                .toList();
        return new Segmentation(moved.apply(words), moved.apply(phones), moved.apply(states));
    }

    /** The root mean square of the {@link #uncertainties}; 0 if there are none. */
    public double uncertainty() {
        return Math.sqrt(uncertainties().map(ms -> ms * ms).average().orElse(0));
    }

    /** The uncertainty of each boundary between two phones that has one, in ms. */
    public DoubleStream uncertainties() {
        return phones.stream().skip(1).mapToDouble(Segment::uncertainty).filter(ms -> !Double.isNaN(ms));
    }

    /** For each of some segments in order of time, the one among {@code outer} that it lies in. */
    public static List<Optional<Segment>> enclosing(List<Segment> inner, List<Segment> outer) {
        List<Optional<Segment>> found = new ArrayList<>();
        int next = 0;
        for (Segment segment : inner) {
            while (next < outer.size() && outer.get(next).end() <= segment.middle()) {
                next++;
            }
            found.add(outer.stream().skip(next).findFirst().filter(around -> around.contains(segment.middle())));
        }
        return found;
    }

    private static List<Segment> stretched(List<Segment> segments, DoubleUnaryOperator stretch) {
        List<Segment> moved = new ArrayList<>();
        for (Segment each : segments) {
            double start = stretch.applyAsDouble(each.start());
            double end = stretch.applyAsDouble(each.end());
            moved.add(new Segment(
                    start,
                    end,
                    each.text(),
                    each.triphone(),
                    each.position(),
                    Double.NaN,
                    each.uncertainty(),
                    each.confidence()));
        }
        return moved;
    }
}
