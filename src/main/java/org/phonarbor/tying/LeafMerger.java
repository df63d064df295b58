package org.phonarbor.tying;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * HTK's merging, at any threshold: one pass over the leaves, in which each absorbs at most one later leaf, the closest,
 * if they differ by less than the threshold.
 *
 * <p>A node is a leaf over one interval of thresholds. Two nodes can merge only if their intervals overlap above their
 * loss, which most pairs do not. Those are found once, so that moving the threshold needs no arithmetic on Gaussians.
 */
final class LeafMerger {
    /** Each node before its children, and yes before no: at any threshold the leaves are in this order. */
    private final List<Place> places = new ArrayList<>();

    /** For each node, the later nodes that it might absorb, the closest first. */
    private final List<Candidates> candidates = new ArrayList<>();

    /** A node, which is a leaf at thresholds from {@code lowest} to just below {@code highest}. */
    private record Place(TreeNode node, double lowest, double highest) {
        boolean isLeafAt(double threshold) {
            return threshold >= lowest && (threshold < highest || Double.isInfinite(highest));
        }
    }

    private record Candidate(int place, double loss) {}

    /** Kept as arrays: a large model has millions, and as objects they would keep the garbage collector busy. */
    private static final class Candidates {
        private final int[] places;
        private final double[] losses;

        Candidates(List<Candidate> closestFirst) {
            places = closestFirst.stream().mapToInt(Candidate::place).toArray();
            losses = closestFirst.stream().mapToDouble(Candidate::loss).toArray();
        }
    }

    /** Receives each state as the place of its leaf, and that of the leaf it absorbed or -1. */
    private interface StateSink {
        void accept(int leaf, int partner);
    }

    LeafMerger(TreeNode root, TreeRules rules) {
        collect(root, Double.POSITIVE_INFINITY);
        for (int i = 0; i < places.size(); i++) {
            candidates.add(new Candidates(rules.mergeLeaves() ? candidatesOf(i, rules.criterion()) : List.of()));
        }
    }

    List<TiedState> statesAt(double threshold) {
        List<TiedState> states = new ArrayList<>();
        merge(threshold, (leaf, partner) -> {
            TreeNode node = places.get(leaf).node();
            states.add(new TiedState(
                    partner < 0
                            ? List.of(node)
                            : List.of(node, places.get(partner).node())));
        });
        return states;
    }

    /** Makes no states, so that dragging the threshold leaves no work for the garbage collector. */
    int countAt(double threshold) {
        return merge(threshold, (leaf, partner) -> {});
    }

    private int merge(double threshold, StateSink sink) {
        BitSet free = new BitSet(places.size());
        for (int i = 0; i < places.size(); i++) {
            if (places.get(i).isLeafAt(threshold)) {
                free.set(i);
            }
        }
        int count = 0;
        for (int leaf = free.nextSetBit(0); leaf >= 0; leaf = free.nextSetBit(leaf + 1)) {
            int partner = closestFree(leaf, free, threshold);
            if (partner >= 0) {
                free.clear(partner);
            }
            sink.accept(leaf, partner);
            count++;
        }
        return count;
    }

    private int closestFree(int leaf, BitSet free, double threshold) {
        Candidates later = candidates.get(leaf);
        for (int i = 0; i < later.places.length && later.losses[i] < threshold; i++) {
            if (free.get(later.places[i])) {
                return later.places[i];
            }
        }
        return -1;
    }

    private void collect(TreeNode node, double highest) {
        double lowest = node.split().map(TreeNode.Split::lastingGain).orElse(Double.NEGATIVE_INFINITY);
        if (lowest < highest) {
            places.add(new Place(node, lowest, highest));
        }
        node.split().ifPresent(split -> {
            collect(split.yes(), lowest);
            collect(split.no(), lowest);
        });
    }

    private List<Candidate> candidatesOf(int index, Criterion criterion) {
        Place one = places.get(index);
        List<Candidate> found = new ArrayList<>();
        for (int later = index + 1; later < places.size(); later++) {
            Place other = places.get(later);
            double ceiling = Math.min(one.highest(), other.highest());
            if (Math.max(one.lowest(), other.lowest()) < ceiling) {
                double loss =
                        criterion.separation(one.node().pool(), other.node().pool());
                if (loss < ceiling) {
                    found.add(new Candidate(later, loss));
                }
            }
        }
        found.sort(Comparator.comparingDouble(Candidate::loss));
        return found;
    }
}
