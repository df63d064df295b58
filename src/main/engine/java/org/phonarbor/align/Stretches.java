package org.phonarbor.align;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Segmentation;

/** An alignment's phones by where they lie: in a word, or in the gap before one. The last gap follows the last word. */
final class Stretches {
    private final List<List<Segment>> inWords = new ArrayList<>();
    private final List<List<Segment>> inGaps = new ArrayList<>();
    private final Map<Segment, List<Segment>> states = new HashMap<>();

    Stretches(Segmentation segments) {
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

    /** A phone that has none is its own state. */
    List<Segment> statesOf(Segment phone) {
        return states.getOrDefault(phone, List.of(phone));
    }
}
