package org.phonarbor.align;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.Token;

/** An alignment's phones by where they lie: in a word, or in the gap before one. The last gap follows the last word. */
final class Stretches {
    private final List<List<Segment>> inWords = new ArrayList<>();
    private final List<List<Segment>> inGaps = new ArrayList<>();
    private final Map<Segment, List<Segment>> states = new HashMap<>();

    private final Segmentation segments;

    Stretches(Segmentation segments) {
        this.segments = segments;
        List<Segment> words = segments.words();
        for (int w = 0; w <= words.size(); w++) {
            inWords.add(new ArrayList<>());
            inGaps.add(new ArrayList<>());
        }
        int next = 0;
        for (Segment phone : segments.phones()) {
            while (next < words.size() && words.get(next).end() <= phone.middle()) {
                next++;
            }
            (next < words.size() && words.get(next).contains(phone.middle()) ? inWords : inGaps)
                    .get(next)
                    .add(phone);
        }
        List<Optional<Segment>> owners = Segmentation.enclosing(segments.states(), segments.phones());
        for (int s = 0; s < owners.size(); s++) {
            Segment state = segments.states().get(s);
            owners.get(s)
                    .ifPresent(phone -> states.computeIfAbsent(phone, first -> new ArrayList<>())
                            .add(state));
        }
    }

    /** None for -1, and for the place after the last word. */
    List<Segment> word(int index) {
        return index < 0 ? List.of() : inWords.get(index);
    }

    List<Segment> gapBefore(int index) {
        return index < 0 ? List.of() : inGaps.get(index);
    }

    /**
     * The alignment with the labels of some tokens, one for each word. A word that has only the model's phones of a
     * pronunciation gets its stress, tone and length.
     */
    Segmentation writtenAs(List<Token> tokens, boolean typed) {
        List<Segment> words = new ArrayList<>();
        List<Segment> phones = new ArrayList<>();
        for (int w = 0; w < tokens.size(); w++) {
            Segment word = segments.words().get(w);
            words.add(typed ? word.writtenAs(tokens.get(w).typed()) : word);
            List<String> own = word(w).stream().map(Segment::text).toList();
            List<String> labels = tokens.get(w).word().pronunciations().stream()
                    .filter(variant -> variant.phones().equals(own))
                    .map(Pronunciation::labels)
                    .findFirst()
                    .orElse(own);
            phones.addAll(gapBefore(w));
            for (int p = 0; p < own.size(); p++) {
                phones.add(word(w).get(p).writtenAs(labels.get(p)));
            }
        }
        phones.addAll(gapBefore(tokens.size()));
        return new Segmentation(words, phones, segments.states());
    }

    /** A phone that has none is its own state. */
    List<Segment> statesOf(Segment phone) {
        return states.getOrDefault(phone, List.of(phone));
    }
}
