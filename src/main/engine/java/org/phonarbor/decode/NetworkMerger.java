package org.phonarbor.decode;

import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Makes a network smaller without changing any path's score. Tied triphones give a word many copies that differ in only
 * one state. Nodes with the same state, label and self-loop are merged if they have the same arcs in, or the same arcs
 * out.
 */
final class NetworkMerger {
    /** A round that saves less than this share of the nodes is the last. */
    private static final double MIN_SAVING = 0.02;

    private final Network network;
    /** Whether nodes are compared by their arcs out, and not by their arcs in. */
    private final boolean outgoing;

    /** For each node, the node that it is merged into, or itself. */
    private final int[] representatives;

    /** Each node's arcs on the side that is compared, as linked lists, with the node at each arc's other end. */
    private final int[] firstArcs;

    private final int[] nextArcs;
    private final int[] otherEnds;

    private NetworkMerger(Network network, boolean outgoing) {
        this.network = network;
        this.outgoing = outgoing;
        representatives = new int[network.size()];
        Arrays.setAll(representatives, node -> node);
        firstArcs = new int[network.size()];
        Arrays.fill(firstArcs, -1);
        nextArcs = new int[network.targets.length];
        otherEnds = new int[network.targets.length];
    }

    /** The merged network. It keeps labels but not positions, so it serves recognition and not alignment. */
    static Network merged(Network network) {
        Network smaller = network;
        int before;
        do {
            before = smaller.size();
            smaller = new NetworkMerger(new NetworkMerger(smaller, true).merge(), false).merge();
        } while (smaller.size() < (1 - MIN_SAVING) * before);
        return smaller;
    }

    private Network merge() {
        int[] order = reachable();
        Map<LongBuffer, Integer> seen = new HashMap<>();
        // In this order a node's neighbours have mostly been merged before it is looked at.
        for (int i = 0; i < order.length; i++) {
            int node = order[outgoing ? order.length - 1 - i : i];
            if (node != network.start && node != network.end) {
                Integer same = seen.putIfAbsent(signatureOf(node), node);
                representatives[node] = same == null ? node : same;
            }
        }
        return rebuilt(order);
    }

    /** The reachable nodes in breadth-first order. It also builds their lists of arcs. */
    private int[] reachable() {
        int[] order = new int[network.size()];
        boolean[] reached = new boolean[network.size()];
        order[0] = network.start;
        reached[network.start] = true;
        int count = 1;
        for (int done = 0; done < count; done++) {
            int source = order[done];
            for (int arc = network.firstArcs[source]; arc < network.firstArcs[source + 1]; arc++) {
                int target = network.targets[arc];
                int owner = outgoing ? source : target;
                otherEnds[arc] = outgoing ? target : source;
                nextArcs[arc] = firstArcs[owner];
                firstArcs[owner] = arc;
                if (!reached[target]) {
                    reached[target] = true;
                    order[count++] = target;
                }
            }
        }
        return Arrays.copyOf(order, count);
    }

    /**
     * What two nodes must share to merge: state, label and self-loop, then neighbours and weights in order. A buffer
     * serves as the key because it compares by content.
     */
    private LongBuffer signatureOf(int node) {
        long[] arcs = distinctArcsOf(node);
        long[] values = new long[3 + 2 * arcs.length];
        values[0] = network.states[node];
        values[1] = network.labels[node];
        values[2] = Double.doubleToLongBits(network.selfLoops[node]);
        for (int i = 0; i < arcs.length; i++) {
            values[3 + 2 * i] = arcs[i] >> Integer.SIZE;
            values[4 + 2 * i] = Double.doubleToLongBits(network.weights[(int) arcs[i]]);
        }
        return LongBuffer.wrap(values);
    }

    /** The best arc to or from each neighbour, in order: the neighbour in the high half, and the arc in the low. */
    private long[] distinctArcsOf(int node) {
        int count = 0;
        for (int arc = firstArcs[node]; arc >= 0; arc = nextArcs[arc]) {
            count++;
        }
        long[] arcs = new long[count];
        for (int arc = firstArcs[node]; arc >= 0; arc = nextArcs[arc]) {
            arcs[--count] = (long) representatives[otherEnds[arc]] << Integer.SIZE | arc;
        }
        Arrays.sort(arcs);
        for (long arc : arcs) {
            if (count == 0 || arcs[count - 1] >> Integer.SIZE != arc >> Integer.SIZE) {
                arcs[count++] = arc;
            } else if (network.weights[(int) arc] > network.weights[(int) arcs[count - 1]]) {
                arcs[count - 1] = arc;
            }
        }
        return Arrays.copyOf(arcs, count);
    }

    private Network rebuilt(int[] order) {
        Network.Builder builder = new Network.Builder();
        int[] numbers = new int[network.size()];
        // An end that no path reaches must still be there.
        numbers[network.end] = builder.addNonEmitting(PhoneGraph.NO_LABEL);
        for (int node : order) {
            if (representatives[node] == node && node != network.end) {
                numbers[node] = builder.addNode(network.states[node], network.positions[node], network.labels[node]);
            }
        }
        for (int node : order) {
            if (representatives[node] == node) {
                addArcsOf(node, numbers, builder);
            }
        }
        return builder.build(numbers[network.start], numbers[network.end]);
    }

    private void addArcsOf(int node, int[] numbers, Network.Builder builder) {
        if (network.states[node] != Network.NON_EMITTING) {
            builder.addArc(numbers[node], numbers[node], network.selfLoops[node]);
        }
        for (long arc : distinctArcsOf(node)) {
            int other = numbers[(int) (arc >> Integer.SIZE)];
            builder.addArc(
                    outgoing ? numbers[node] : other, outgoing ? other : numbers[node], network.weights[(int) arc]);
        }
    }
}
