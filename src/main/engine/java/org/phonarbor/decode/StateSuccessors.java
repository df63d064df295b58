package org.phonarbor.decode;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Which states may follow which anywhere in a network, whatever the words. */
final class StateSuccessors {
    /** The states that the network has. */
    final int[] states;

    /** The different sets of states that may emit the next frame when a path leaves a state. Many states share one. */
    final int[][] sets;

    /** By state, the number of its set. */
    final int[] setOf;

    /** The states in which the speech may end. */
    final BitSet finals = new BitSet();

    private final Network network;

    /** For each node, the last state from which it was reached, so that no search enters it twice. */
    private final int[] reachedFrom;

    StateSuccessors(Network network, int stateCount) {
        this.network = network;
        reachedFrom = new int[network.size()];
        Arrays.fill(reachedFrom, Network.NON_EMITTING);
        setOf = new int[stateCount];
        Map<BitSet, Integer> numbers = new LinkedHashMap<>();
        Map<Integer, List<Integer>> nodesOf = IntStream.range(0, network.size())
                .filter(node -> network.states[node] != Network.NON_EMITTING)
                .boxed()
                .collect(Collectors.groupingBy(node -> network.states[node], TreeMap::new, Collectors.toList()));
        states = nodesOf.keySet().stream().mapToInt(Integer::intValue).toArray();
        nodesOf.forEach((state, nodes) -> {
            BitSet next = new BitSet();
            nodes.forEach(node -> collect(node, state, next));
            setOf[state] = numbers.computeIfAbsent(next, unseen -> numbers.size());
        });
        sets = numbers.keySet().stream().map(set -> set.stream().toArray()).toArray(int[][]::new);
    }

    private void collect(int node, int state, BitSet next) {
        for (int arc = network.firstArcs[node]; arc < network.firstArcs[node + 1]; arc++) {
            int target = network.targets[arc];
            if (network.states[target] != Network.NON_EMITTING) {
                next.set(network.states[target]);
            } else if (target == network.end) {
                finals.set(state);
            } else if (reachedFrom[target] != state) {
                reachedFrom[target] = state;
                collect(target, state, next);
            }
        }
    }
}
