package org.phonarbor.study;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.phonarbor.decode.Alignment;
import org.phonarbor.feature.Analysis;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.lexicon.Triphone;

/**
 * A labelled stretch of time, in seconds.
 *
 * @param triphone the phone in its context; null for a word
 * @param position the state's place in its HMM; 0 for a phone or a word
 */
public record Mark(
        double start, double end, String text, @Nullable Triphone triphone, int position) {

    /** The words, phones and states of an alignment, by lane. */
    static Map<Lane, List<Mark>> of(Alignment alignment, AcousticModel model, Analysis.Frames frames) {
        return Map.of(
                Lane.WORDS,
                        alignment.words().stream()
                                .map(word -> new Mark(
                                        frames.startOf(word.start()), frames.startOf(word.end()), word.word(), null, 0))
                                .toList(),
                Lane.PHONES,
                        alignment.phones().stream()
                                .map(phone -> new Mark(
                                        frames.startOf(phone.start()),
                                        frames.startOf(phone.end()),
                                        phone.triphone().centre(),
                                        phone.triphone(),
                                        0))
                                .toList(),
                Lane.STATES,
                        alignment.phones().stream()
                                .flatMap(phone -> phone.states().stream()
                                        .map(state -> new Mark(
                                                frames.startOf(state.start()),
                                                frames.startOf(state.end()),
                                                model.states()
                                                        .get(state.state())
                                                        .name(),
                                                phone.triphone(),
                                                state.position())))
                                .toList());
    }

    /** The index of the first of some marks, in order of time, that ends after a moment. */
    public static int firstEndingAfter(List<Mark> marks, double seconds) {
        int found = Collections.binarySearch(
                marks, new Mark(seconds, seconds, "", null, 0), Comparator.comparingDouble(Mark::end));
        return found >= 0 ? found + 1 : -found - 1;
    }
}
