package org.phonarbor.decode;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * The arc weights of a {@link LexicalTree} after weight pushing, which changes no whole path's score. A word is paid
 * for at its start, so a token that has just begun one would look far worse than one that is about to. Here the coming
 * word's cost is spread over the last states before it.
 *
 * @param initial what a path starts with
 * @param perState about what the words cost for each state that a path goes through
 */
record PushedWeights(double[] arcs, double initial, double perState) {
    /** The states of a word of three phones. */
    private static final int STATES_PER_WORD = 9;

    /** The states before a word over which its cost is spread. */
    private static final int REACH = 6;

    static PushedWeights of(LexicalTree tree, Histories histories, Grammar.Weights weights) {
        Network network = tree.network;
        double[] unigrams = histories.get(Histories.EMPTY).logProbabilities();
        double mass = Arrays.stream(unigrams).map(Math::exp).sum();
        double entropy =
                -Arrays.stream(unigrams).map(log -> Math.exp(log) * log).sum() / Math.max(Double.MIN_NORMAL, mass);
        double perState = Math.max(0, weights.languageWeight() * entropy - weights.penalty()) / STATES_PER_WORD;
        double[] nearness = nearnessOf(network);
        double[] nextWords = nextWordsOf(tree, unigrams);
        IntToDoubleFunction potential = node ->
                node == network.end ? 0 : weights.languageWeight() * nextWords[node] - perState * nearness[node];
        double[] arcs = network.weights.clone();
        for (int node = 0; node < network.size(); node++) {
            for (int arc = network.firstArcs[node]; arc < network.firstArcs[node + 1]; arc++) {
                arcs[arc] += potential.applyAsDouble(network.targets[arc]) - potential.applyAsDouble(node);
            }
        }
        return new PushedWeights(arcs, potential.applyAsDouble(network.start), perState);
    }

    /** Minus the fewest states from each node to the next word or the end, down to minus {@link #REACH}. */
    private static double[] nearnessOf(Network network) {
        double[] nearness = new double[network.size()];
        Arrays.setAll(nearness, node -> network.labels[node] < PhoneGraph.NO_LABEL || node == network.end ? 0 : -REACH);
        raise(network, nearness, node -> true, next -> network.states[next] == Network.NON_EMITTING ? 0 : -1);
        return nearness;
    }

    /**
     * How much less likely the best word that can come next is than the best of all. A last phone has a copy for each
     * phone that may follow, and most of those begin only rare words. In the tree it is 0, since {@link LookAhead} does
     * this there.
     */
    private static double[] nextWordsOf(LexicalTree tree, double[] unigrams) {
        Network network = tree.network;
        double top = Arrays.stream(unigrams).max().orElse(0);
        double[] best = new double[network.size()];
        Arrays.fill(best, Double.NEGATIVE_INFINITY);
        for (int node = 0; node < best.length; node++) {
            if (network.labels[node] == GrammarGraph.WORD_START) {
                for (int entry = tree.firstEntries[node]; entry <= tree.lastEntries[node]; entry++) {
                    best[node] = Math.max(best[node], unigrams[entry] - top);
                }
            }
        }
        raise(network, best, node -> tree.lastEntries[node] < 0, next -> 0);
        return Arrays.stream(best).map(log -> Double.isInfinite(log) ? 0 : log).toArray();
    }

    /** Raises the value of each open node to the best of those after it, plus what entering them adds. */
    private static void raise(Network network, double[] values, IntPredicate open, IntToDoubleFunction entering) {
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int node = network.size() - 1; node >= 0; node--) {
                for (int arc = network.firstArcs[node]; open.test(node) && arc < network.firstArcs[node + 1]; arc++) {
                    double onward = values[network.targets[arc]] + entering.applyAsDouble(network.targets[arc]);
                    if (onward > values[node]) {
                        values[node] = onward;
                        changed = true;
                    }
                }
            }
        }
    }
}
