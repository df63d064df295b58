package org.phonarbor.recipe;

import java.util.Collections;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SplittableRandom;
import org.phonarbor.cache.Fingerprint;
import org.phonarbor.score.ReferenceLabels;

/**
 * The boundaries that the user has given to a project's utterances. A fifth of the utterances are never learnt from, so
 * that they can show what the others have taught.
 *
 * @param byUtterance by id
 */
public record References(SortedMap<String, ReferenceLabels> byUtterance) {
    public static final References NONE = new References(Collections.emptySortedMap());
    private static final int HELD_OUT_ONE_IN = 5;

    /** It goes by the id alone, so that an utterance that was once learnt from is never held out later. */
    public static boolean isHeldOut(String id) {
        return Math.floorMod(rankOf(id), HELD_OUT_ONE_IN) == 0;
    }

    /** A number that orders utterances as if at random. */
    public static long rankOf(String id) {
        return new SplittableRandom(id.hashCode()).nextLong();
    }

    public Optional<ReferenceLabels> of(String id) {
        return Optional.ofNullable(byUtterance.get(id));
    }

    public Optional<ReferenceLabels> toLearnFrom(String id) {
        return of(id).filter(reference -> !isHeldOut(id));
    }

    public boolean isEmpty() {
        return byUtterance.isEmpty();
    }

    public long heldOutCount() {
        return byUtterance.keySet().stream().filter(References::isHeldOut).count();
    }

    /** Without references it adds nothing, so that the stages of such a project keep their names. */
    public void addTo(Fingerprint print) {
        byUtterance.forEach((id, reference) -> {
            print.add(id);
            reference
                    .phones()
                    .forEach(label -> print.add(label.phone())
                            .add(Double.doubleToLongBits(label.start()))
                            .add(Double.doubleToLongBits(label.end())));
        });
    }
}
