package org.phonarbor.align;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.phonarbor.corpus.Annotation;
import org.phonarbor.corpus.Authorship;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.InputException;

/**
 * Puts what is the user's in one alignment into another of the same sound: the fixed boundaries, and the phones of the
 * words that they have changed. All else is the other alignment's, so it follows a later model or a changed text.
 */
public final class Overlay {
    private static final double SHORTEST_SECONDS = 0.002;
    private static final double SAME_SECONDS = 0.001;

    /** A model that is further from a fixed boundary than this is likely to be wrong beside it too. */
    private static final double SLIP_SECONDS = 0.03;

    /** How far beyond a slip the boundaries are placed again. */
    private static final double REACH_SECONDS = 5;

    private final Annotation given;
    private final Segmentation own;
    private final Lexicon lexicon;
    private final Stretches givens;
    private final Stretches owns;
    private final int[] pairs;
    private final double seconds;

    /** Whether the model is the one that the user started from, so that all stays as they saw it. */
    private final boolean asSeen;

    private final List<Unit> units = new ArrayList<>();

    /** A phone of the result. */
    private static final class Unit {
        private final Segment phone;
        private final List<Segment> states;
        private final int word;

        /** Its start in the user's alignment and in the other; NaN where that has no counterpart. */
        private double seen = Double.NaN;

        private double modelled = Double.NaN;
        private double uncertainty = Double.NaN;
        private double start;
        private boolean fixed;

        Unit(Segment phone, List<Segment> states, int word) {
            this.phone = phone;
            this.states = states;
            this.word = word;
            start = phone.start();
        }
    }

    /** Places the boundaries between two times again, as {@link Realignment} does. */
    @FunctionalInterface
    public interface Placer {
        Placer NONE = (annotation, from, to) -> annotation;

        Annotation of(Annotation annotation, double from, double to);
    }

    private Overlay(Annotation given, Segmentation own, Lexicon lexicon) {
        this.given = given;
        this.own = own;
        this.lexicon = lexicon;
        givens = new Stretches(given.segments());
        owns = new Stretches(own);
        pairs = WordPairs.of(
                own.words(),
                given.segments().words(),
                label -> Lexicon.fold(String.join(" ", Word.spellingsOf(lexicon.wordsOf(label)))));
        seconds = own.phones().get(own.phones().size() - 1).end();
        asSeen = given.authorship().model() == own.digest();
    }

    /** The result has the words of {@code own}, and is marked as {@code given} is, as far as that has stayed. */
    public static Annotation of(Annotation given, Segmentation own, Lexicon lexicon, Placer placer) {
        Overlay overlay = new Overlay(given, own, lexicon);
        for (int w = 0; w <= own.words().size(); w++) {
            overlay.addGapAndWord(w);
        }
        return overlay.placed(placer);
    }

    private void addGapAndWord(int w) {
        int last = own.words().size();
        int pair = w < last ? pairs[w] : given.segments().words().size();
        int before = w > 0 ? pairs[w - 1] : -1;
        double end = fixedOrNaN(
                givens.word(before), Segment::end, givens.word(before).size() - 1);
        double start = fixedOrNaN(givens.word(pair), Segment::start, 0);
        int first = units.size();
        if ((w == 0 || before >= 0) && pair == before + 1) {
            boolean isUsers = !Double.isNaN(end) || !Double.isNaN(start) || isUsersGap(pair);
            add(owns.gapBefore(w), givens.gapBefore(pair), asSeen || isUsers, -1);
        } else {
            add(owns.gapBefore(w), List.of(), false, -1);
        }
        if (units.size() == first) {
            addPause(w == 0 ? 0 : end, w == last ? seconds : start);
        }
        int word = units.size();
        List<Segment> phones = givens.word(pair);
        add(
                owns.word(w),
                phones,
                !phones.isEmpty() && (asSeen || isRelabelled(pair) || hasFixed(phones.subList(1, phones.size()))),
                w);
        fix(first, end);
        fix(word, start);
    }

    /** A word that was taken out of the text leaves a pause between two fixed boundaries. */
    private void addPause(double start, double end) {
        if (end - start > SHORTEST_SECONDS) {
            Segment pause = new Segment(start, end, Phones.SILENCE);
            units.add(new Unit(pause, List.of(pause), -1));
        }
    }

    private void add(List<Segment> modelled, List<Segment> seen, boolean users, int word) {
        List<Segment> taken = users ? seen : modelled;
        boolean sameLabels = haveSameLabels(modelled, seen, word);
        for (int k = 0; k < taken.size(); k++) {
            Segment phone = sameLabels ? modelled.get(k) : taken.get(k);
            Unit unit = new Unit(phone, (users && !sameLabels ? givens : owns).statesOf(phone), word);
            if (sameLabels || users) {
                unit.seen = seen.get(k).start();
            }
            if (sameLabels || !users || (k == 0 && !modelled.isEmpty())) {
                unit.modelled = modelled.get(k).start();
                unit.uncertainty = modelled.get(k).uncertainty();
            } else {
                unit.uncertainty = own.phones()
                        .get(new Annotation(own, Authorship.NONE).boundaryNear(unit.seen))
                        .uncertainty();
            }
            unit.fixed = users && given.fixed().contains(unit.seen);
            unit.start = users && staysAsSeen(unit) ? unit.seen : unit.modelled;
            units.add(unit);
        }
    }

    /** A stress that the user has typed is theirs, but one that an earlier dictionary lacked is no difference. */
    private boolean haveSameLabels(List<Segment> modelled, List<Segment> seen, int word) {
        boolean typed = word >= 0 && word < pairs.length && isRelabelled(pairs[word]);
        Function<Segment, String> key = phone -> typed ? phone.text() : lexicon.phoneOf(phone.text());
        return modelled.stream().map(key).toList().equals(seen.stream().map(key).toList());
    }

    private boolean staysAsSeen(Unit unit) {
        return asSeen || unit.fixed || Double.isNaN(unit.modelled);
    }

    private void fix(int index, double time) {
        if (index > 0 && index < units.size() && !Double.isNaN(time)) {
            units.get(index).start = time;
            units.get(index).fixed = true;
        }
    }

    private Annotation placed(Placer placer) {
        units.get(0).start = 0;
        List<Segment> slips = new ArrayList<>();
        int from = 0;
        for (int to = 1; to <= units.size(); to++) {
            boolean ends = to == units.size() || units.get(to).fixed;
            if (ends
                    && to < units.size()
                    && (startOf(to) - startOf(from) < (to - from) * SAME_SECONDS
                            || seconds - startOf(to) < (units.size() - to) * SAME_SECONDS / 2)) {
                // A new word has no room between its neighbours.
                units.get(to).fixed = false;
            } else if (ends) {
                slips.addAll(slipsBetween(from, to));
                from = to;
            }
        }
        Annotation result = annotation();
        for (Segment slip : slips) {
            try {
                result = placer.of(result, slip.start(), slip.end());
            } catch (InputException tooLong) {
                // The boundaries there stay in order, and are no more than the model's.
            }
        }
        return result;
    }

    /** Puts the starts between two fixed ones in order, and gives the spans in which they must be placed again. */
    private List<Segment> slipsBetween(int from, int to) {
        double gap = Math.min(SHORTEST_SECONDS, (startOf(to) - startOf(from)) / (to - from)) * 0.99;
        NavigableSet<Double> wrong = new TreeSet<>();
        if (to - from > 1 && !asSeen) {
            noteSlip(from, from + 1, wrong);
            noteSlip(to, to - 1, wrong);
        }
        for (int k = from + 1; k < to; k++) {
            Unit unit = units.get(k);
            double possible = Math.min(Math.max(unit.start, startOf(k - 1) + gap), startOf(to) - (to - k) * gap);
            if (possible != unit.start) {
                wrong.addAll(List.of(possible, unit.start));
                unit.start = possible;
            }
        }
        List<Segment> slips = new ArrayList<>();
        for (double time : wrong) {
            double start = Math.max(startOf(from), time - REACH_SECONDS);
            if (!slips.isEmpty() && slips.get(slips.size() - 1).end() >= start) {
                start = slips.remove(slips.size() - 1).start();
            }
            slips.add(new Segment(start, Math.min(startOf(to), time + REACH_SECONDS), ""));
        }
        return slips;
    }

    /** A neighbour that lies where the user saw it, and left it, has not slipped. */
    private void noteSlip(int index, int beside, Set<Double> wrong) {
        Unit fixed = units.get(Math.min(index, units.size() - 1));
        Unit neighbour = units.get(beside);
        if (index < units.size()
                && fixed.fixed
                && Math.abs(fixed.start - fixed.modelled) > SLIP_SECONDS
                && !(Math.abs(neighbour.start - neighbour.seen) < SAME_SECONDS)) {
            wrong.addAll(List.of(fixed.start, fixed.modelled));
        }
    }

    private Annotation annotation() {
        List<Segment> phones = new ArrayList<>();
        List<Segment> states = new ArrayList<>();
        Map<Integer, Segment> words = new LinkedHashMap<>();
        Set<Double> fixed = new HashSet<>();
        for (int k = 0; k < units.size(); k++) {
            Unit unit = units.get(k);
            Segment phone = unit.phone.at(unit.start, startOf(k + 1), unit.uncertainty);
            phones.add(phone);
            for (int s = 0; s < unit.states.size() && !own.states().isEmpty(); s++) {
                Segment state = unit.states.get(s);
                double scale = phone.seconds() / unit.phone.seconds();
                double start =
                        s == 0 ? phone.start() : states.get(states.size() - 1).end();
                double end = s == unit.states.size() - 1
                        ? phone.end()
                        : phone.start() + scale * (state.end() - unit.phone.start());
                states.add(state.at(start, end, s == 0 ? unit.uncertainty : Double.NaN));
            }
            if (unit.word >= 0) {
                Segment opening = words.getOrDefault(unit.word, phone);
                words.put(
                        unit.word, own.words().get(unit.word).at(opening.start(), phone.end(), opening.uncertainty()));
            }
            if (unit.fixed) {
                fixed.add(unit.start);
            }
        }
        List<Integer> order = List.copyOf(words.keySet());
        Set<Integer> relabelled = IntStream.range(0, order.size())
                .filter(w -> isRelabelled(pairs[order.get(w)]))
                .boxed()
                .collect(Collectors.toSet());
        Authorship marks = given.authorship()
                .withBoundaries(fixed, given.authorship().moved())
                .withRelabelled(relabelled);
        return new Annotation(
                new Segmentation(List.copyOf(words.values()), phones, states), marks.withModel(own.digest()));
    }

    private double startOf(int unit) {
        return unit < units.size() ? units.get(unit).start : seconds;
    }

    private boolean isUsersGap(int word) {
        return isRelabelled(word - 1) || isRelabelled(word) || hasFixed(givens.gapBefore(word));
    }

    private boolean isRelabelled(int word) {
        return given.authorship().relabelled().contains(word);
    }

    private boolean hasFixed(List<Segment> phones) {
        return phones.stream().anyMatch(phone -> given.fixed().contains(phone.start()));
    }

    private double fixedOrNaN(List<Segment> phones, ToDoubleFunction<Segment> edge, int index) {
        double time = phones.isEmpty() ? Double.NaN : edge.applyAsDouble(phones.get(index));
        return given.fixed().contains(time) ? time : Double.NaN;
    }
}
