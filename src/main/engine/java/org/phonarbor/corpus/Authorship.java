package org.phonarbor.corpus;

import java.util.Set;

/**
 * What of an alignment is the user's. The rest is the model's, and follows later models.
 *
 * @param fixed the boundaries that stay where they are
 * @param moved those of them that the user has put elsewhere than the model did
 * @param relabelled the indices of the words whose phones the user has changed
 * @param accepted whether the user has checked all of it, so that nothing follows a model any more
 * @param model the {@link Segmentation#digest} of the model's alignment that the user started from
 * @param takenIn the digest of what was last taken in from a saved file, so that it is taken in only once
 */
public record Authorship(
        Set<Double> fixed, Set<Double> moved, Set<Integer> relabelled, boolean accepted, long model, long takenIn) {
    public static final Authorship NONE = new Authorship(Set.of(), Set.of(), Set.of(), false, 0, 0);

    public boolean isEmpty() {
        return !accepted && fixed.isEmpty() && relabelled.isEmpty();
    }

    public Authorship withBoundaries(Set<Double> nowFixed, Set<Double> nowMoved) {
        return new Authorship(nowFixed, nowMoved, relabelled, accepted, model, takenIn);
    }

    public Authorship withRelabelled(Set<Integer> words) {
        return new Authorship(fixed, moved, Set.copyOf(words), accepted, model, takenIn);
    }

    public Authorship withAccepted(boolean checked) {
        return new Authorship(fixed, moved, relabelled, checked, model, takenIn);
    }

    public Authorship withModel(long digest) {
        return new Authorship(fixed, moved, relabelled, accepted, digest, takenIn);
    }

    public Authorship withTakenIn(long digest) {
        return new Authorship(fixed, moved, relabelled, accepted, model, digest);
    }
}
