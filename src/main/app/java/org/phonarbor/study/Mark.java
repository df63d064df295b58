package org.phonarbor.study;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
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
 */
public record Mark(
        double start, double end, String text, @Nullable Triphone triphone, int position, double uncertainty) {
    public Mark(double start, double end, String text, @Nullable Triphone triphone, int position) {
        this(start, end, text, triphone, position, Double.NaN);
    }

    /** The words, phones and states of an alignment, by lane; no lanes if it failed. */
    public static Map<Lane, List<Mark>> of(AlignedUtterance aligned) {
        return aligned.aligned().map(Mark::of).orElse(Map.of());
    }

    public static Map<Lane, List<Mark>> of(Segmentation segments) {
        List<String> phones = segments.phones().stream().map(Segment::text).toList();
        List<Triphone> triphones =
                segments.phones().stream().anyMatch(phone -> phone.triphone().isEmpty())
                        ? Triphone.acrossWords(phones, PauseStyle.of(phones))
                        : segments.phones().stream()
                                .map(phone -> Triphone.parse(phone.triphone()))
                                .toList();
        Map<Segment, Triphone> contexts = new HashMap<>();
        IntStream.range(0, triphones.size())
                .forEach(i -> contexts.put(segments.phones().get(i), triphones.get(i)));
        List<Optional<Segment>> owners = Segmentation.enclosing(segments.states(), segments.phones());
        return Map.of(
                Lane.WORDS,
                        segments.words().stream().map(word -> of(word, null)).toList(),
                Lane.PHONES,
                        segments.phones().stream()
                                .map(phone -> of(phone, contexts.get(phone)))
                                .toList(),
                Lane.STATES,
                        IntStream.range(0, owners.size())
                                .mapToObj(i -> of(
                                        segments.states().get(i),
                                        owners.get(i).map(contexts::get).orElse(null)))
                                .toList());
    }

    private static Mark of(Segment segment, @Nullable Triphone triphone) {
        return new Mark(
                segment.start(), segment.end(), segment.text(), triphone, segment.position(), segment.uncertainty());
    }

    /** The index of the first of some marks, in order of time, that ends after a moment. */
    public static int firstEndingAfter(List<Mark> marks, double seconds) {
        int found = Collections.binarySearch(
                marks, new Mark(seconds, seconds, "", null, 0), Comparator.comparingDouble(Mark::end));
        return found >= 0 ? found + 1 : -found - 1;
    }
}
