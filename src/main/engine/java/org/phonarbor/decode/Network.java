package org.phonarbor.decode;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.phonarbor.math.LogMath;
import org.phonarbor.message.Problem;

/**
 * The search network: HMM states joined by weighted arcs. A <a href="../hmm/package-summary.html#glossary">node</a>
 * either emits a frame, or is non-emitting, and tokens cross it in no time. Unlike training's
 * {@link org.phonarbor.hmm.StateGraph}, it may have loops.
 */
final class Network {
    static final int NON_EMITTING = -1;

    final int start;
    final int end;

    /** The model state of each node, or {@link #NON_EMITTING}. */
    final int[] states;

    final int[] labels;

    /** An emitting node's place in its HMM. */
    final int[] positions;

    /** The log probability of each node's self-loop. */
    final double[] selfLoops;

    /** The other arcs out of a node are those from {@code firstArcs[node]} to just before the next node's first. */
    final int[] firstArcs;

    final int[] targets;
    final double[] weights;

    /** The topological order of the non-emitting nodes: each one's level is above that of all those that lead to it. */
    final int[] levels;

    final int levelCount;

    private Network(Builder built, int start, int end) {
        this.start = start;
        this.end = end;
        states = Arrays.copyOf(built.states, built.nodes);
        labels = Arrays.copyOf(built.labels, built.nodes);
        positions = Arrays.copyOf(built.positions, built.nodes);
        selfLoops = LogMath.zeros(built.nodes);
        firstArcs = new int[built.nodes + 1];
        targets = new int[built.arcs];
        weights = new double[built.arcs];
        levels = new int[built.nodes];
        sortArcs(built);
        bypassPassThroughNodes();
        assignLevels();
        levelCount = Arrays.stream(levels).max().orElse(0) + 1;
    }

    int size() {
        return states.length;
    }

    private void sortArcs(Builder built) {
        for (int arc = 0; arc < built.arcs; arc++) {
            firstArcs[built.sources[arc] + 1] += isSelfLoop(built, arc) ? 0 : 1;
        }
        for (int node = 0; node < size(); node++) {
            firstArcs[node + 1] += firstArcs[node];
        }
        int[] next = firstArcs.clone();
        for (int arc = 0; arc < built.arcs; arc++) {
            if (isSelfLoop(built, arc)) {
                selfLoops[built.sources[arc]] = Math.max(selfLoops[built.sources[arc]], built.weights[arc]);
            } else {
                int place = next[built.sources[arc]]++;
                targets[place] = built.targets[arc];
                weights[place] = built.weights[arc];
            }
        }
    }

    private boolean isSelfLoop(Builder built, int arc) {
        return built.sources[arc] == built.targets[arc] && states[built.sources[arc]] != NON_EMITTING;
    }

    /** Redirects arcs past the non-emitting nodes that have no label and one arc out, which are most of them. */
    private void bypassPassThroughNodes() {
        for (int arc = 0; arc < firstArcs[size()]; arc++) {
            for (int hops = 0; hops < size() && isPassThrough(targets[arc]); hops++) {
                int onward = firstArcs[targets[arc]];
                weights[arc] += weights[onward];
                targets[arc] = targets[onward];
            }
        }
    }

    private boolean isPassThrough(int node) {
        return states[node] == NON_EMITTING
                && labels[node] == PhoneGraph.NO_LABEL
                && firstArcs[node + 1] - firstArcs[node] == 1;
    }

    private void assignLevels() {
        int[] nonEmitting = IntStream.range(0, size())
                .filter(node -> states[node] == NON_EMITTING)
                .toArray();
        int[] inDegrees = new int[size()];
        for (int source : nonEmitting) {
            for (int arc = firstArcs[source]; arc < firstArcs[source + 1]; arc++) {
                inDegrees[targets[arc]]++;
            }
        }
        int[] ready = new int[nonEmitting.length];
        int count = 0;
        for (int source : nonEmitting) {
            if (inDegrees[source] == 0) {
                ready[count++] = source;
            }
        }
        for (int done = 0; done < count; done++) {
            for (int arc = firstArcs[ready[done]]; arc < firstArcs[ready[done] + 1]; arc++) {
                int target = targets[arc];
                if (states[target] == NON_EMITTING) {
                    levels[target] = Math.max(levels[target], levels[ready[done]] + 1);
                    if (--inDegrees[target] == 0) {
                        ready[count++] = target;
                    }
                }
            }
        }
        if (count < nonEmitting.length) {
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

        int addNonEmitting(int label) {
            return addNode(NON_EMITTING, 0, label);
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
