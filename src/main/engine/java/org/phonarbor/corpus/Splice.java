package org.phonarbor.corpus;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.phonarbor.lexicon.Phones;

/**
 * Fits stored annotations into an utterance whose edges are not theirs. The words that lie within it stay, and the rest
 * is silence.
 */
public final class Splice {
    /** A word stays only if the edges leave each of its phones this long. */
    private static final double SHORTEST_SECONDS = 0.002;

    private final double seconds;
    private final List<Segment> words = new ArrayList<>();
    private final List<Segment> phones = new ArrayList<>();
    private final List<Segment> states = new ArrayList<>();
    private final Set<Double> fixed = new HashSet<>();
    private final Set<Double> moved = new HashSet<>();
    private final Set<Integer> relabelled = new HashSet<>();
    private final List<Authorship> sources = new ArrayList<>();
    private double reached;

    public Splice(double seconds) {
        this.seconds = seconds;
    }

    /** Adds the wanted words of an annotation that starts at {@code offset}. Annotations must come in order of time. */
    public Splice add(Annotation part, double offset, Predicate<Segment> wanted) {
        Segmentation given = part.segments();
        Map<Segment, List<Segment>> inWord = new HashMap<>();
        List<Optional<Segment>> owners = Segmentation.enclosing(given.phones(), given.words());
        for (int k = 0; k < owners.size(); k++) {
            Segment phone = given.phones().get(k);
            owners.get(k)
                    .ifPresent(word -> inWord.computeIfAbsent(word, first -> new ArrayList<>())
                            .add(phone));
        }
        double earliest = reached - offset;
        Set<Segment> kept = new HashSet<>();
        for (int w = 0; w < given.words().size(); w++) {
            Segment word = given.words().get(w);
            List<Segment> own = inWord.getOrDefault(word, List.of());
            if (!own.isEmpty()
                    && wanted.test(word)
                    && own.get(0).end() >= earliest + SHORTEST_SECONDS
                    && own.get(own.size() - 1).start() + offset <= seconds - SHORTEST_SECONDS) {
                if (part.authorship().relabelled().contains(w)) {
                    relabelled.add(words.size());
                }
                kept.add(word);
                words.add(shifted(word, offset));
            }
        }
        if (!kept.isEmpty()) {
            takePhones(given, owners, kept, offset);
            part.fixed().forEach(time -> fixed.add(time + offset));
            part.authorship().moved().forEach(time -> moved.add(time + offset));
            sources.add(part.authorship());
            reached = words.get(words.size() - 1).end();
        }
        return this;
    }

    /** Empty if no word has stayed. It is accepted only if all its parts were. */
    public Optional<Annotation> finish() {
        if (words.isEmpty()) {
            return Optional.empty();
        }
        List<Segment> whole = new ArrayList<>();
        Set<Double> given = phones.stream().map(Segment::start).collect(Collectors.toSet());
        boolean afterFilling = false;
        for (Segment phone : Segmentation.withPauses(phones, seconds)) {
            Segment last = whole.isEmpty() ? phone : whole.get(whole.size() - 1);
            // Silence that only fills a gap is one with the pause beside it.
            boolean fills = !given.contains(phone.start());
            if (!whole.isEmpty()
                    && Phones.isPause(last.text())
                    && Phones.isPause(phone.text())
                    && (fills || afterFilling)) {
                whole.set(whole.size() - 1, (fills ? last : phone).at(last.start(), phone.end(), last.uncertainty()));
            } else {
                whole.add(phone);
            }
            afterFilling = fills;
        }
        Segmentation joined = new Segmentation(List.copyOf(words), whole, statesOf(whole));
        boolean accepted = sources.stream().allMatch(Authorship::accepted);
        return Optional.of(new Annotation(
                joined,
                new Authorship(
                        fixed,
                        moved,
                        Set.copyOf(relabelled),
                        accepted,
                        0,
                        sources.get(0).takenIn())));
    }

    private void takePhones(Segmentation given, List<Optional<Segment>> owners, Set<Segment> kept, double offset) {
        double last = words.get(words.size() - 1).end();
        double first = words.get(words.size() - kept.size()).start();
        // The pause after the annotation before gives way to this one's first word.
        phones.removeIf(phone -> phone.start() >= first);
        phones.replaceAll(phone -> phone.end() > first ? phone.at(phone.start(), first, phone.uncertainty()) : phone);
        for (int k = 0; k < owners.size(); k++) {
            Segment phone = shifted(given.phones().get(k), offset);
            if (owners.get(k).map(kept::contains).orElse(true) && phone.seconds() > 0) {
                phones.add(phone);
            }
        }
        given.states().stream()
                .map(state -> shifted(state, offset))
                .filter(state -> state.seconds() > 0 && state.start() < last)
                .forEach(states::add);
    }

    /** A pause has changed its length, and so is one state. */
    private List<Segment> statesOf(List<Segment> whole) {
        List<Optional<Segment>> owners = Segmentation.enclosing(states, whole);
        Map<Optional<Segment>, List<Integer>> inPhone =
                Groups.inOrder(IntStream.range(0, states.size()).boxed().toList(), owners::get);
        List<Segment> all = new ArrayList<>();
        for (Segment phone : states.isEmpty() ? List.<Segment>of() : whole) {
            List<Integer> own = inPhone.getOrDefault(Optional.of(phone), List.of());
            all.addAll(
                    own.isEmpty() || Phones.isPause(phone.text())
                            ? List.of(phone)
                            : own.stream().map(states::get).toList());
        }
        return all;
    }

    private Segment shifted(Segment segment, double offset) {
        return segment.at(
                Math.max(reached, segment.start() + offset),
                Math.min(seconds, segment.end() + offset),
                segment.uncertainty());
    }
}
