package org.phonarbor.decode;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.phonarbor.math.LogMath;
import org.phonarbor.message.Problem;

/**
 * HMM states joined for the search. A node either emits a frame, or is a junction that paths cross in no time. Unlike
 * the graph of training, it may have loops.
 */
final class Network {
    static final int JUNCTION = -1;

    final int start;
    final int end;

    /** The model state of each node, or {@link #JUNCTION}. */
    final int[] states;

    final int[] labels;

    /** An emitting node's place in its HMM. */
    final int[] positions;

    /** The log probability of staying in a node for another frame. */
    final double[] stays;

    /** The other arcs out of a node are those from {@code firstArcs[node]} to just before the next node's first. */
    final int[] firstArcs;

    final int[] targets;
    final double[] weights;

    /** A junction's level is above that of every junction that leads to it. */
    final int[] levels;

    final int levelCount;

    private Network(Builder built, int start, int end) {
        this.start = start;
        this.end = end;
        states = Arrays.copyOf(built.states, built.nodes);
        labels = Arrays.copyOf(built.labels, built.nodes);
        positions = Arrays.copyOf(built.positions, built.nodes);
        stays = new double[built.nodes];
        Arrays.fill(stays, LogMath.LOG_ZERO);
        firstArcs = new int[built.nodes + 1];
        targets = new int[built.arcs];
        weights = new double[built.arcs];
        levels = new int[built.nodes];
        sortArcs(built);
        bypassPlainJunctions();
        rankJunctions();
        levelCount = Arrays.stream(levels).max().orElse(0) + 1;
    }

    int size() {
        return states.length;
    }

    private void sortArcs(Builder built) {
        for (int arc = 0; arc < built.arcs; arc++) {
            firstArcs[built.sources[arc] + 1] += isStay(built, arc) ? 0 : 1;
        }
        for (int node = 0; node < size(); node++) {
            firstArcs[node + 1] += firstArcs[node];
        }
        int[] next = firstArcs.clone();
        for (int arc = 0; arc < built.arcs; arc++) {
            if (isStay(built, arc)) {
                stays[built.sources[arc]] = Math.max(stays[built.sources[arc]], built.weights[arc]);
            } else {
                int place = next[built.sources[arc]]++;
                targets[place] = built.targets[arc];
                weights[place] = built.weights[arc];
            }
        }
    }

    private boolean isStay(Builder built, int arc) {
        return built.sources[arc] == built.targets[arc] && states[built.sources[arc]] != JUNCTION;
    }

    /** Most junctions have one way out and nothing to note, so the arcs into them may as well lead on. */
    private void bypassPlainJunctions() {
        for (int arc = 0; arc < firstArcs[size()]; arc++) {
            for (int hops = 0; hops < size() && isPlain(targets[arc]); hops++) {
                int onward = firstArcs[targets[arc]];
                weights[arc] += weights[onward];
                targets[arc] = targets[onward];
            }
        }
    }

    private boolean isPlain(int node) {
        return states[node] == JUNCTION
                && labels[node] == PhoneGraph.NO_LABEL
                && firstArcs[node + 1] - firstArcs[node] == 1;
    }

    private void rankJunctions() {
        int[] junctions = IntStream.range(0, size())
                .filter(node -> states[node] == JUNCTION)
                .toArray();
        int[] waitingFor = new int[size()];
        for (int junction : junctions) {
            for (int arc = firstArcs[junction]; arc < firstArcs[junction + 1]; arc++) {
                waitingFor[targets[arc]]++;
            }
        }
        int[] ready = new int[junctions.length];
        int count = 0;
        for (int junction : junctions) {
            if (waitingFor[junction] == 0) {
                ready[count++] = junction;
            }
        }
        for (int done = 0; done < count; done++) {
            for (int arc = firstArcs[ready[done]]; arc < firstArcs[ready[done] + 1]; arc++) {
                int target = targets[arc];
                if (states[target] == JUNCTION) {
                    levels[target] = Math.max(levels[target], levels[ready[done]] + 1);
                    if (--waitingFor[target] == 0) {
                        ready[count++] = target;
                    }
                }
            }
        }
        if (count < junctions.length) {
            throw Problem.of("decode.emptyLoop").toException();
        }
    }

    /** Collects nodes and arcs in any order. */
    static final class Builder {
        private int[] states = new int[256];
        private int[] labels = new int[256];
        private int[] positions = new int[256];
        private int[] sources = new int[512];
        private int[] targets = new int[512];
        private double[] weights = new double[512];
        private int nodes;
        private int arcs;

        int addJunction(int label) {
            return addNode(JUNCTION, 0, label);
        }

        int addNode(int state, int position, int label) {
            if (nodes == states.length) {
                states = Arrays.copyOf(states, 2 * nodes);
                labels = Arrays.copyOf(labels, 2 * nodes);
                positions = Arrays.copyOf(positions, 2 * nodes);
            }
            states[nodes] = state;
            positions[nodes] = position;
            labels[nodes] = label;
            return nodes++;
        }

        void addArc(int from, int to, double weight) {
            if (arcs == sources.length) {
                sources = Arrays.copyOf(sources, 2 * arcs);
                targets = Arrays.copyOf(targets, 2 * arcs);
                weights = Arrays.copyOf(weights, 2 * arcs);
            }
            sources[arcs] = from;
            targets[arcs] = to;
            weights[arcs++] = weight;
        }

        Network build(int start, int end) {
            return new Network(this, start, end);
        }
    }
}
