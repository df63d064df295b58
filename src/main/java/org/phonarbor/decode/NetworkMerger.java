package org.phonarbor.decode;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes a network smaller without changing any path's score. Tied triphones give a word many copies that differ in only
 * one state, and nodes that are alike may be one if they have the same arcs in, or the same arcs out.
 */
final class NetworkMerger {
    /** A round that saves less than this share of the nodes is the last. */
    private static final double WORTHWHILE = 0.02;

    private final Network network;
    private final boolean byFuture;

    /** The node that stands for each one. */
    private final int[] standIns;

    /** Each node's arcs on the side that is compared, as linked lists, with the node at each arc's other end. */
    private final int[] firstArcs;

    private final int[] nextArcs;
    private final int[] otherEnds;

    /** What must be the same in two nodes: their own values, then their neighbours and weights in order. */
    private static final class Signature {
        private final long[] values;

        Signature(long[] values) {
            this.values = values;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Signature signature && Arrays.equals(values, signature.values);
        }

        @Override
        public int hashCode() {
            return Arrays.hashCode(values);
        }
    }

    private NetworkMerger(Network network, boolean byFuture) {
        this.network = network;
        this.byFuture = byFuture;
        standIns = new int[network.size()];
        Arrays.setAll(standIns, node -> node);
        firstArcs = new int[network.size()];
        Arrays.fill(firstArcs, -1);
        nextArcs = new int[network.targets.length];
        otherEnds = new int[network.targets.length];
    }

    /** For a search that needs only the labels on its path, not the places in the HMMs. */
    static Network merged(Network network) {
        Network smaller = network;
        int before;
        do {
            before = smaller.size();
            smaller = new NetworkMerger(new NetworkMerger(smaller, true).merge(), false).merge();
        } while (smaller.size() < (1 - WORTHWHILE) * before);
        return smaller;
    }

    private Network merge() {
        int[] order = reachable();
        Map<Signature, Integer> seen = new HashMap<>();
        // In this order a node's neighbours have mostly been merged before it is looked at.
        for (int i = 0; i < order.length; i++) {
            int node = order[byFuture ? order.length - 1 - i : i];
            if (node != network.start && node != network.end) {
                Integer same = seen.putIfAbsent(signatureOf(node), node);
                standIns[node] = same == null ? node : same;
            }
        }
        return rebuilt(order);
    }

    /** The nodes that a path can reach, the nearest first. It also lists their arcs. */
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
                int owner = byFuture ? source : target;
                otherEnds[arc] = byFuture ? target : source;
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

    private Signature signatureOf(int node) {
        long[] arcs = distinctArcsOf(node);
        long[] values = new long[3 + 2 * arcs.length];
        values[0] = network.states[node];
        values[1] = network.labels[node];
        values[2] = Double.doubleToLongBits(network.stays[node]);
        for (int i = 0; i < arcs.length; i++) {
            values[3 + 2 * i] = arcs[i] >> Integer.SIZE;
            values[4 + 2 * i] = Double.doubleToLongBits(network.weights[(int) arcs[i]]);
        }
        return new Signature(values);
    }

    /** The best arc to or from each neighbour, in order: the neighbour in the high half, and the arc in the low. */
    private long[] distinctArcsOf(int node) {
        int count = 0;
        for (int arc = firstArcs[node]; arc >= 0; arc = nextArcs[arc]) {
            count++;
        }
        long[] arcs = new long[count];
        for (int arc = firstArcs[node]; arc >= 0; arc = nextArcs[arc]) {
            arcs[--count] = (long) standIns[otherEnds[arc]] << Integer.SIZE | arc;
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
        numbers[network.end] = builder.addJunction(PhoneGraph.NO_LABEL);
        for (int node : order) {
            if (standIns[node] == node && node != network.end) {
                numbers[node] = builder.addNode(network.states[node], network.positions[node], network.labels[node]);
            }
        }
        for (int node : order) {
            if (standIns[node] == node) {
                addArcsOf(node, numbers, builder);
            }
        }
        return builder.build(numbers[network.start], numbers[network.end]);
    }

    private void addArcsOf(int node, int[] numbers, Network.Builder builder) {
        if (network.states[node] != Network.JUNCTION) {
            builder.addArc(numbers[node], numbers[node], network.stays[node]);
        }
        for (long arc : distinctArcsOf(node)) {
            int other = numbers[(int) (arc >> Integer.SIZE)];
            builder.addArc(
                    byFuture ? numbers[node] : other, byFuture ? other : numbers[node], network.weights[(int) arc]);
        }
    }
}
