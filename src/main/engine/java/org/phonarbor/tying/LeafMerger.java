package org.phonarbor.tying;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * Merges similar leaves of one tree after it is cut, as HTK does. In one pass over the leaves, each absorbs at most one
 * later leaf, the closest, if their separation by the {@link Criterion} is below the threshold. This ties states that
 * the order of the questions kept apart.
 *
 * <p>A node is a leaf over one interval of thresholds. Two nodes can merge only if their intervals overlap above their
 * loss, which is true of few pairs. Those are listed once, so that moving the threshold needs no arithmetic on
 * Gaussians.
 */
final class LeafMerger {
    /** The nodes in pre-order, yes before no, which is the order of the leaves at any threshold. */
    private final List<LeafRange> ranges = new ArrayList<>();

    /** For each node, the later nodes that it might absorb, the closest first. */
    private final List<Candidates> candidates = new ArrayList<>();

    /** A node, which is a leaf at thresholds from {@code lowest} to just below {@code highest}. */
    private record LeafRange(TreeNode node, double lowest, double highest) {
        boolean isLeafAt(double threshold) {
            return threshold >= lowest && (threshold < highest || Double.isInfinite(highest));
        }
    }

    private record Candidate(int range, double loss) {}

    /**
     * One node's candidates, as arrays: a large model has millions, which as objects would burden the garbage
     * collector.
     */
    private static final class Candidates {
        private final int[] ranges;
        private final double[] losses;

        Candidates(List<Candidate> closestFirst) {
            ranges = closestFirst.stream().mapToInt(Candidate::range).toArray();
            losses = closestFirst.stream().mapToDouble(Candidate::loss).toArray();
        }
    }

    /** Receives each tied state as the index of its leaf, and that of the leaf that it absorbed or -1. */
    private interface StateSink {
        void accept(int leaf, int partner);
    }

    LeafMerger(TreeNode root, TreeRules rules) {
        collect(root, Double.POSITIVE_INFINITY);
        for (int i = 0; i < ranges.size(); i++) {
            candidates.add(new Candidates(rules.mergeLeaves() ? candidatesOf(i, rules.criterion()) : List.of()));
        }
    }

    List<TiedState> statesAt(double threshold) {
        List<TiedState> states = new ArrayList<>();
        merge(threshold, (leaf, partner) -> {
            TreeNode node = ranges.get(leaf).node();
            states.add(new TiedState(
                    partner < 0
                            ? List.of(node)
                            : List.of(node, ranges.get(partner).node())));
        });
        return states;
    }

    /** Counts the tied states without allocating them, since a slider asks for many thresholds in a row. */
    int countAt(double threshold) {
        return merge(threshold, (leaf, partner) -> {});
    }

    private int merge(double threshold, StateSink sink) {
        BitSet free = new BitSet(ranges.size());
        for (int i = 0; i < ranges.size(); i++) {
            if (ranges.get(i).isLeafAt(threshold)) {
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
        for (int i = 0; i < later.ranges.length && later.losses[i] < threshold; i++) {
            if (free.get(later.ranges[i])) {
                return later.ranges[i];
            }
        }
        return -1;
    }

    private void collect(TreeNode node, double highest) {
        double lowest = node.split().map(TreeNode.Split::lastingGain).orElse(Double.NEGATIVE_INFINITY);
        if (lowest < highest) {
            ranges.add(new LeafRange(node, lowest, highest));
        }
        node.split().ifPresent(split -> {
            collect(split.yes(), lowest);
            collect(split.no(), lowest);
        });
    }

    private List<Candidate> candidatesOf(int index, Criterion criterion) {
        LeafRange one = ranges.get(index);
        List<Candidate> found = new ArrayList<>();
        for (int later = index + 1; later < ranges.size(); later++) {
            LeafRange other = ranges.get(later);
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
