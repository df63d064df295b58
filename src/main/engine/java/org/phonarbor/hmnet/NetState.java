package org.phonarbor.hmnet;

import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;
import org.phonarbor.lexicon.Triphone;

/**
 * A state of an HMnet. It accepts one phone between any of some left and any of some right neighbours.
 *
 * @param from where it starts within the phone, as {@code to} is where it ends. The monophone's states are 0 to 1, 1 to
 *     2 and 2 to 3.
 * @param born the number of the split that made it; 0 for a monophone's state
 * @param gain what that split added to the log likelihood
 * @param frames its speech when it was made
 */
public record NetState(
        String phone,
        Set<String> lefts,
        Set<String> rights,
        double from,
        double to,
        int born,
        double gain,
        int frames) {
    public NetState {
        lefts = Collections.unmodifiableSet(new TreeSet<>(lefts));
        rights = Collections.unmodifiableSet(new TreeSet<>(rights));
    }

    public boolean accepts(Triphone triphone) {
        return lefts.contains(triphone.left()) && rights.contains(triphone.right());
    }

    /** Whether some triphone passes through both states. */
    public boolean meets(NetState other) {
        return !Collections.disjoint(lefts, other.lefts) && !Collections.disjoint(rights, other.rights);
    }

    /** Whether this state is one of the two that another was split into, or descends from one. */
    boolean isPartOf(NetState other) {
        boolean inTime = born > other.born && from >= other.from && to <= other.to;
        boolean inContext = other.lefts.containsAll(lefts) && other.rights.containsAll(rights);
        return inTime && phone.equals(other.phone) && inContext;
    }

    NetState withContexts(Set<String> otherLefts, Set<String> otherRights) {
        return new NetState(phone, otherLefts, otherRights, from, to, born, gain, frames);
    }

    NetState between(double start, double end) {
        return new NetState(phone, lefts, rights, start, end, born, gain, frames);
    }

    NetState bornBy(int split, double splitGain, int ownFrames) {
        return new NetState(phone, lefts, rights, from, to, split, splitGain, ownFrames);
    }
}
