package org.phonarbor.corpus;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.ContextRules;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.Token;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.Problem;

/** An alignment as the user edits it. Each edit gives a new one, in which the words follow their phones. */
public record Annotation(Segmentation segments, Authorship authorship) {
    /** Stored times are rounded, so two that are this close are the same. */
    public static final double SAME_SECONDS = 1e-6;

    private static final double SHORTEST_SECONDS = 0.002;

    /** A fixed time that is no boundary is dropped. */
    public Annotation {
        Set<Double> fixed = segments.boundariesAmong(authorship.fixed());
        Set<Double> moved = new HashSet<>(segments.boundariesAmong(authorship.moved()));
        moved.retainAll(fixed);
        authorship = authorship.withBoundaries(fixed, Set.copyOf(moved));
    }

    /** An alignment in which a person has placed every boundary. */
    public static Annotation placedByUser(Segmentation segments) {
        Set<Double> all = segments.boundaries();
        return new Annotation(segments, Authorship.NONE.withBoundaries(all, all).withAccepted(true));
    }

    public Set<Double> fixed() {
        return authorship.fixed();
    }

    public Annotation accepted() {
        return new Annotation(segments, authorship.withAccepted(true));
    }

    /** For a text that nobody has checked it against. What was accepted stays the user's, word by word. */
    public Annotation asDraft() {
        if (!authorship.accepted()) {
            return this;
        }
        Set<Integer> words = IntStream.range(0, segments.words().size()).boxed().collect(Collectors.toSet());
        Authorship kept = authorship
                .withBoundaries(segments.boundaries(), authorship.moved())
                .withRelabelled(words);
        return new Annotation(segments, kept.withAccepted(false).withModel(0));
    }

    /** The words that the user has had a hand in. */
    public List<Segment> usersWords() {
        NavigableSet<Double> fixed = new TreeSet<>(fixed());
        List<Segment> words = new ArrayList<>();
        for (int w = 0; w < segments.words().size(); w++) {
            Segment word = segments.words().get(w);
            if (authorship.accepted()
                    || authorship.relabelled().contains(w)
                    || !fixed.subSet(word.start() - SAME_SECONDS, word.end() + SAME_SECONDS)
                            .isEmpty()) {
                words.add(word);
            }
        }
        return words;
    }

    /** A number that changes with every edit, and is never 0. */
    public long digest() {
        long digest = segments.digest()
                + (authorship.accepted() ? 2 : 0)
                + 4L * authorship.relabelled().hashCode();
        for (double time : new TreeSet<>(fixed())) {
            digest = 31 * digest + Math.round(time * 1e5);
        }
        return 2 * digest + 1;
    }

    /** The index of the phone that a time lies in, or of the nearest. */
    public int phoneAt(double time) {
        int found = Collections.binarySearch(
                segments.phones(), new Segment(time, time, ""), Comparator.comparingDouble(Segment::start));
        return Math.max(0, found >= 0 ? found : -found - 2);
    }

    /** The index of the phone whose start is the boundary nearest to a time; 0 if there is only one phone. */
    public int boundaryNear(double time) {
        int index = phoneAt(time);
        boolean later = index == 0 || time > segments.phones().get(index).middle();
        return later && index + 1 < segments.phones().size() ? index + 1 : index;
    }

    /** Moves the boundary nearest to {@code from}, and fixes it. */
    public Annotation moved(double from, double to) {
        int index = boundaryNear(from);
        if (index == 0) {
            return this;
        }
        Segmentation after =
                segments.withBoundaryMoved(segments.phones().get(index).start(), to);
        double before = segments.phones().get(index).start();
        double now = after.phones().get(index).start();
        return new Annotation(after, now == before ? fixing(now) : placing(now));
    }

    /** Splits the phone at a time in two of the same label. */
    public Annotation split(double time) {
        int index = phoneAt(time);
        Segment phone = segments.phones().get(index);
        if (!(time - phone.start() >= SHORTEST_SECONDS && phone.end() - time >= SHORTEST_SECONDS)) {
            throw Problem.of("correct.noRoom").toException();
        }
        Segment first = phone.relabelled(phone.text()).at(phone.start(), time, phone.uncertainty());
        Segment second = new Segment(time, phone.end(), phone.text());
        return relabelling(replaced(index, index + 1, List.of(first, second)), placing(time), time);
    }

    /** Removes the boundary nearest to a time. The phone before it takes the time of both. */
    public Annotation joined(double time) {
        int index = boundaryNear(time);
        if (index == 0) {
            return this;
        }
        Segment left = segments.phones().get(index - 1);
        Segment both = left.relabelled(left.text())
                .at(left.start(), segments.phones().get(index).end(), left.uncertainty());
        return relabelling(replaced(index - 1, index + 1, List.of(both)), authorship, both.end() - SAME_SECONDS);
    }

    /** Gives the phone at a time another label. A blank one makes it a pause. */
    public Annotation relabelled(double time, String typed) {
        List<String> labels = TextFile.fields(TextFile.composed(typed));
        if (labels.size() > 1) {
            throw Problem.of("correct.onePhone").toException();
        }
        int index = phoneAt(time);
        Segment phone = segments.phones().get(index);
        String label = labels.isEmpty() ? Phones.SILENCE : Phones.named(labels.get(0));
        List<Segment> other = List.of(phone.relabelled(label));
        return label.equals(phone.text())
                ? this
                : relabelling(replaced(index, index + 1, other), authorship, phone.middle());
    }

    /** Fixes the boundary nearest to a time, or frees it if it is fixed. */
    public Annotation toggled(double time) {
        double boundary = segments.phones().get(boundaryNear(time)).start();
        Set<Double> others = new HashSet<>(fixed());
        return new Annotation(
                segments,
                others.remove(boundary) ? authorship.withBoundaries(others, authorship.moved()) : fixing(boundary));
    }

    /** The first word that has other phones here than any of its pronunciations in a text, with those phones. */
    public Optional<Word> wordBeyond(Transcript text, Lexicon lexicon, ContextRules rules) {
        Optional<List<Token>> tokens = new Dialogue(text, lexicon).tokensOf(segments.words());
        for (int w = 0; w < segments.words().size(); w++) {
            Segment word = segments.words().get(w);
            List<Segment> own = segments.phones()
                    .subList(phoneAt(word.start() + SAME_SECONDS), phoneAt(word.end() - SAME_SECONDS) + 1);
            List<String> labels = own.stream()
                    .map(Segment::text)
                    .filter(phone -> !Phones.isPause(phone))
                    .toList();
            Word entry = tokens.isPresent()
                    ? tokens.get().get(w).word()
                    : lexicon.find(word.text()).orElse(null);
            if (entry != null
                    && entry.isKnown()
                    && !entry.isEvent()
                    && !labels.isEmpty()
                    && !isSaidAs(entry, labels.stream().map(lexicon::phoneOf).toList(), rules)) {
                return Optional.of(new Word(entry.spelling(), List.of(new Pronunciation(labels))));
            }
        }
        return Optional.empty();
    }

    /** Whether some phones are one of a word's pronunciations. */
    public static boolean isSaidAs(Word word, List<String> phones, ContextRules rules) {
        return word.pronunciations().stream().anyMatch(known -> says(known.phones(), phones, rules));
    }

    /** A pronunciation may lose its pauses, and the vowels that the language lets drop. */
    private static boolean says(List<String> known, List<String> phones, ContextRules rules) {
        int found = 0;
        for (int p = 0; p < known.size(); p++) {
            String after = p + 1 < known.size() ? known.get(p + 1) : "";
            boolean mayDrop = p > 0 && rules.mayDrop(known.get(p - 1), known.get(p), after);
            if (found < phones.size() && known.get(p).equals(phones.get(found))) {
                found++;
            } else if (!mayDrop && !Phones.isPause(known.get(p))) {
                return false;
            }
        }
        return found == phones.size();
    }

    private Authorship fixing(double boundary) {
        return authorship.withBoundaries(with(fixed(), boundary), authorship.moved());
    }

    private Authorship placing(double boundary) {
        return authorship.withBoundaries(with(fixed(), boundary), with(authorship.moved(), boundary));
    }

    /** Marks the word nearest to a change of phones, and any other that has gained or lost time by it. */
    private Annotation relabelling(Segmentation changed, Authorship before, double time) {
        Set<Integer> words = new HashSet<>(before.relabelled());
        int nearest = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int w = 0; w < changed.words().size(); w++) {
            Segment word = changed.words().get(w);
            if (word.start() != segments.words().get(w).start()
                    || word.end() != segments.words().get(w).end()) {
                words.add(w);
            }
            double distance = Math.max(word.start() - time, time - word.end());
            if (distance < least) {
                least = distance;
                nearest = w;
            }
        }
        return new Annotation(changed, before.withRelabelled(nearest < 0 ? words : with(words, nearest)));
    }

    private static <T> Set<T> with(Set<T> some, T another) {
        Set<T> more = new HashSet<>(some);
        more.add(another);
        return more;
    }

    /** Puts other phones in the time of some. The model's states no longer describe them, so each is one state. */
    private Segmentation replaced(int from, int to, List<Segment> others) {
        double start = others.get(0).start();
        double end = others.get(others.size() - 1).end();
        List<Segment> phones = new ArrayList<>(segments.phones().subList(0, from));
        phones.addAll(others);
        phones.addAll(segments.phones().subList(to, segments.phones().size()));
        List<Segment> states = new ArrayList<>(segments.states());
        states.removeIf(state -> state.middle() >= start && state.middle() <= end);
        states.addAll(segments.states().isEmpty() ? List.of() : others);
        states.sort(Comparator.comparingDouble(Segment::start));
        return new Segmentation(wordsOver(phones, from, from + others.size()), phones, states);
    }

    /** A changed phone belongs to the word in which it starts or, if it was a pause, to a word that it touches. */
    private List<Segment> wordsOver(List<Segment> phones, int from, int to) {
        List<Segment> starts = phones.stream()
                .map(phone -> phone.at(phone.start(), phone.start() + 2 * SAME_SECONDS, 0))
                .toList();
        List<Optional<Segment>> owners = new ArrayList<>(Segmentation.enclosing(starts, segments.words()));
        for (int i = from; i < to; i++) {
            Optional<Segment> before = i > 0 ? owners.get(i - 1) : Optional.empty();
            Optional<Segment> after = i + 1 < owners.size() ? owners.get(i + 1) : Optional.empty();
            Optional<Segment> owner = owners.get(i).or(() -> before).or(() -> after);
            owners.set(i, Phones.isPause(phones.get(i).text()) ? Optional.empty() : owner);
        }
        Map<Optional<Segment>, List<Integer>> owned =
                Groups.inOrder(IntStream.range(0, phones.size()).boxed().toList(), owners::get);
        List<Segment> words = new ArrayList<>();
        for (Segment word : segments.words()) {
            List<Integer> own = owned.get(Optional.of(word));
            if (own == null) {
                throw Problem.of("correct.lastPhone", word.text()).toException();
            }
            Segment last = phones.get(own.get(own.size() - 1));
            words.add(word.at(phones.get(own.get(0)).start(), last.end(), word.uncertainty()));
        }
        return words;
    }
}
