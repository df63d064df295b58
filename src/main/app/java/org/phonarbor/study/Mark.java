package org.phonarbor.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.lexicon.PauseStyle;
import org.phonarbor.lexicon.Triphone;

/**
 * A labelled stretch of time, in seconds.
 *
 * @param triphone the phone in its context; null for a word
 * @param position the state's place in its HMM; 0 for a phone or a word
 * @param uncertainty of its start, in ms; NaN if not known
 * @param confidence that it was said, and about there; NaN if not known
 */
public record Mark(
        double start,
        double end,
        String text,
        @Nullable Triphone triphone,
        int position,
        double uncertainty,
        double confidence) {
    /** One that no model has placed. */
    public Mark(double start, double end, String text) {
        this(start, end, text, null, 0, Double.NaN, Double.NaN);
    }

    /** The words, phones and states of an alignment, by lane; no lanes if it failed. */
    public static Map<Lane, List<Mark>> of(AlignedUtterance aligned) {
        return aligned.aligned().map(Mark::of).orElse(Map.of());
    }

    public static Map<Lane, List<Mark>> of(Segmentation segments) {
        List<Segment> phones = segments.phones();
        List<String> names = phones.stream().map(Segment::text).toList();
        List<Triphone> triphones = phones.stream()
                        .anyMatch(phone -> phone.triphone().isEmpty())
                ? Triphone.acrossWords(names, PauseStyle.of(names))
                : phones.stream().map(phone -> Triphone.parse(phone.triphone())).toList();
        Map<Segment, Triphone> contexts = new HashMap<>();
        for (int i = 0; i < triphones.size(); i++) {
            contexts.put(phones.get(i), triphones.get(i));
        }
        List<Optional<Segment>> owners = Segmentation.enclosing(segments.states(), phones);
        List<Mark> states = new ArrayList<>();
        for (int i = 0; i < owners.size(); i++) {
            states.add(of(
                    segments.states().get(i), owners.get(i).map(contexts::get).orElse(null)));
        }
        List<Mark> words = segments.words().stream().map(word -> of(word, null)).toList();
        List<Mark> inContext =
                phones.stream().map(phone -> of(phone, contexts.get(phone))).toList();
        return Map.of(Lane.WORDS, words, Lane.PHONES, inContext, Lane.STATES, states);
    }

    private static Mark of(Segment segment, @Nullable Triphone triphone) {
        return new Mark(
                segment.start(),
                segment.end(),
                segment.text(),
                triphone,
                segment.position(),
                segment.uncertainty(),
                segment.confidence());
    }

    /** The index of the first of some marks, in order of time, that ends after a moment. */
    public static int firstEndingAfter(List<Mark> marks, double seconds) {
        int found =
                Collections.binarySearch(marks, new Mark(seconds, seconds, ""), Comparator.comparingDouble(Mark::end));
        return found >= 0 ? found + 1 : -found - 1;
    }
}
