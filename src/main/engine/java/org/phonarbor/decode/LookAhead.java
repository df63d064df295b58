package org.phonarbor.decode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Language-model look-ahead (Ortmanns, Ney and Eiden 1996): the log probability of the likeliest word that a history
 * lists in a branch. A token carries it until its word is known, so the beam drops unlikely words early. Each thread
 * needs its own.
 */
final class LookAhead {
    /** The values of each way, and the places of its weight and of its look-ahead after that of its target. */
    static final int STRIDE = 3;

    static final int WEIGHT = 1;
    static final int LOOK_AHEAD = 2;

    private static final int CACHE_BITS = 16;
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;
    private static final double[] NONE = new double[0];

    private final LexicalTree tree;
    private final Histories histories;
    private final double[] arcWeights;
    private final double weight;
    private final long[] keys = new long[1 << CACHE_BITS];
    private final double[][] cached = new double[keys.length][];
    private final double[] @Nullable [] ofEmpty;

    private record Way(int target, double weight, double lookAhead) {}

    /** @param weight the language weight, which the results include */
    LookAhead(LexicalTree tree, Histories histories, double[] arcWeights, double weight) {
        this.arcWeights = arcWeights;
        this.tree = tree;
        this.histories = histories;
        this.weight = weight;
        ofEmpty = new double[tree.network.size()][];
        Arrays.fill(keys, -1);
    }

    /**
     * The arcs out of a node that lead to a word that a history lists, the likeliest first. A way's weight includes its
     * look-ahead. They are packed into one array, since fetching them from memory is most of what a fork costs.
     */
    double[] from(int node, int history) {
        if (history == Histories.EMPTY) {
            double[] ways = ofEmpty[node];
            if (ways == null) {
                ways = waysOf(node, histories.get(history));
                ofEmpty[node] = ways;
            }
            return ways;
        }
        long key = (long) history << Integer.SIZE | node;
        int slot = (int) (key * GOLDEN_RATIO >>> (Long.SIZE - CACHE_BITS));
        if (keys[slot] != key) {
            keys[slot] = key;
            cached[slot] = waysOf(node, histories.get(history));
        }
        return cached[slot];
    }

    private double[] waysOf(int node, Histories.History history) {
        Network network = tree.network;
        int[] successors = history.successors();
        int first = placeOf(tree.firstEntries[node], successors, 0);
        if (first == successors.length || successors[first] > tree.lastEntries[node]) {
            return NONE;
        }
        List<Way> ways = new ArrayList<>();
        for (int arc = network.firstArcs[node]; arc < network.firstArcs[node + 1]; arc++) {
            int target = network.targets[arc];
            double best = Double.NEGATIVE_INFINITY;
            for (int i = placeOf(tree.firstEntries[target], successors, first);
                    i < successors.length && successors[i] <= tree.lastEntries[target];
                    i++) {
                best = Math.max(best, history.logProbabilities()[i]);
            }
            if (best > Double.NEGATIVE_INFINITY) {
                ways.add(new Way(target, arcWeights[arc] + weight * best, weight * best));
            }
        }
        ways.sort((one, other) -> Double.compare(other.weight, one.weight));
        double[] packed = ways.isEmpty() ? NONE : new double[STRIDE * ways.size()];
        for (int i = 0; i < ways.size(); i++) {
            packed[STRIDE * i] = ways.get(i).target;
            packed[STRIDE * i + WEIGHT] = ways.get(i).weight;
            packed[STRIDE * i + LOOK_AHEAD] = ways.get(i).lookAhead;
        }
        return packed;
    }

    /** The place of the first successor that is not before an entry. */
    private static int placeOf(int entry, int[] successors, int from) {
        int found = Arrays.binarySearch(successors, from, successors.length, entry);
        return found < 0 ? -found - 1 : found;
    }
}
