package org.phonarbor.recipe;

import java.util.Collections;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.phonarbor.cache.Fingerprint;
import org.phonarbor.score.ReferenceLabels;

/**
 * The boundaries that the user has given to a project's utterances. A fifth of the utterances are never learnt from, so
 * that they can show what the others have taught.
 *
 * @param byUtterance by id
 */
public record References(SortedMap<String, Reference> byUtterance) {
    public static final References NONE = new References(Collections.emptySortedMap());
    private static final int HELD_OUT_ONE_IN = 5;

    /**
     * One utterance's. Opening a project needs only the summary, so the labels are read when they are asked for.
     *
     * @param measuring how many of its boundaries can measure a model's error
     * @param digest stands for the labels in a fingerprint; empty for those that an earlier format has named stages by
     */
    public record Reference(int measuring, String digest, boolean isFromFolder, Supplier<ReferenceLabels> labels) {
        public static Reference of(ReferenceLabels labels) {
            return new Reference((int) labels.measuringCount(), "", true, () -> labels);
        }

        public static String digestOf(ReferenceLabels labels) {
            Fingerprint print = new Fingerprint();
            addTo(print, labels);
            new TreeSet<>(labels.unmoved()).forEach(time -> print.add(Double.doubleToLongBits(time)));
            return print.finish();
        }

        private static void addTo(Fingerprint print, ReferenceLabels labels) {
            for (ReferenceLabels.Label label : labels.phones()) {
                print.add(label.phone())
                        .add(Double.doubleToLongBits(label.start()))
                        .add(Double.doubleToLongBits(label.end()));
            }
        }
    }

    /** It goes by the id alone, so that an utterance that was once learnt from is never held out later. */
    public static boolean isHeldOut(String id) {
        return Math.floorMod(rankOf(id), HELD_OUT_ONE_IN) == 0;
    }

    /** A number that orders utterances as if at random. */
    public static long rankOf(String id) {
        return new SplittableRandom(id.hashCode()).nextLong();
    }

    public Optional<ReferenceLabels> of(String id) {
        return Optional.ofNullable(byUtterance.get(id)).map(reference -> reference.labels.get());
    }

    /** One from the folder of corrected TextGrids. The project's own may have changed since they were read. */
    public Optional<ReferenceLabels> inFolder(String id) {
        return Optional.ofNullable(byUtterance.get(id))
                .filter(Reference::isFromFolder)
                .map(reference -> reference.labels.get());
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
            if (reference.digest.isEmpty()) {
                Reference.addTo(print, reference.labels.get());
            } else {
                print.add(reference.digest);
            }
        });
    }
}
