package org.phonarbor.hmm;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.phonarbor.math.LogMath;

/**
 * The composite HMM of an utterance, as embedded training uses it: HMMs joined into one, with their entry and exit
 * states folded into the arcs. <a href="package-summary.html#glossary">Node</a> 0 is the start and {@link #end()} the
 * end; every node between them emits a frame. Arcs are numbered in the order of the nodes that they enter.
 */
public final class StateGraph {
    public static final int START = 0;

    private final int[] states;
    private final int[] units;
    private final int[] firstArcs;
    private final List<Arc> arcs;
    private final int[] sources;
    private final double[] logProbabilities;

    /**
     * Each node's log probability of a self-loop, and of a step from the node before. Nearly every arc is one of these.
     */
    private final double[] selfLoops;

    private final double[] forwardSteps;
    /** All other arcs, sorted by target. Those into a node begin at index {@code firstOtherArcs[node]}. */
    private final int[] otherArcs;

    private final int[] otherTargets;
    private final int[] firstOtherArcs;
    private final int[] lowestNext;
    private final int[] highestNext;

    /**
     * One transition of one HMM, and those taken just before it on the same arc: an arc may leave one HMM, skip a
     * second and enter a third.
     */
    public record Move(
            int matrix, int from, int to, @Nullable Move before) {}

    record Arc(int source, double logProbability, @Nullable Move moves) {}

    StateGraph(int[] states, int[] units, int[] firstArcs, List<Arc> arcs) {
        this.states = states;
        this.units = units;
        this.firstArcs = firstArcs;
        this.arcs = arcs;
        sources = new int[arcs.size()];
        logProbabilities = new double[arcs.size()];
        selfLoops = LogMath.zeros(states.length);
        forwardSteps = LogMath.zeros(states.length);
        otherArcs = new int[arcs.size()];
        otherTargets = new int[arcs.size()];
        firstOtherArcs = new int[states.length + 1];
        lowestNext = new int[states.length];
        highestNext = new int[states.length];
        Arrays.setAll(lowestNext, node -> Math.max(node, 1));
        for (int node = 1; node < states.length; node++) {
            indexArcsInto(node);
        }
        for (int node = 1; node < states.length; node++) {
            highestNext[node] = Math.max(highestNext[node], highestNext[node - 1]);
            int mirrored = end() - node;
            lowestNext[mirrored] = Math.min(lowestNext[mirrored], lowestNext[mirrored + 1]);
        }
    }

    private void indexArcsInto(int node) {
        firstOtherArcs[node + 1] = firstOtherArcs[node];
        for (int arc = firstArcs[node]; arc < firstArcs[node + 1]; arc++) {
            int source = arcs.get(arc).source();
            sources[arc] = source;
            logProbabilities[arc] = arcs.get(arc).logProbability();
            if (source == node) {
                selfLoops[node] = logProbabilities[arc];
            } else if (source == node - 1 && LogMath.isZero(forwardSteps[node])) {
                forwardSteps[node] = logProbabilities[arc];
            } else {
                otherTargets[firstOtherArcs[node + 1]] = node;
                otherArcs[firstOtherArcs[node + 1]++] = arc;
            }
            if (node < end()) {
                lowestNext[source] = Math.min(lowestNext[source], node);
                highestNext[source] = Math.max(highestNext[source], node);
            }
        }
    }

    /** The HMMs one after another. */
    public static StateGraph chain(AcousticModel model, List<Hmm> hmms) {
        GraphBuilder builder = new GraphBuilder(model);
        GraphBuilder.Frontier frontier = builder.start();
        for (Hmm hmm : hmms) {
            frontier = builder.append(frontier, hmm);
        }
        return builder.finish(frontier);
    }

    public int end() {
        return states.length - 1;
    }

    /** The model state that a node emits from. */
    public int state(int node) {
        return states[node];
    }

    /** Which of the appended HMMs a node belongs to, counted from 0. */
    public int unit(int node) {
        return units[node];
    }

    public int arcCount() {
        return sources.length;
    }

    /** The arcs into a node are those from {@code firstArc(node)} to just before {@code firstArc(node + 1)}. */
    public int firstArc(int node) {
        return firstArcs[node];
    }

    public int source(int arc) {
        return sources[arc];
    }

    public double logProbability(int arc) {
        return logProbabilities[arc];
    }

    public @Nullable Move moves(int arc) {
        return arcs.get(arc).moves();
    }

    /** The lowest emitting node that one arc can reach from {@code node} or any later node. */
    public int lowestNext(int node) {
        return lowestNext[node];
    }

    /** The highest emitting node that one arc can reach from {@code node} or any earlier node. */
    public int highestNext(int node) {
        return highestNext[node];
    }

    /** ln of the sum over i of p(i) a(i, node), given ln p. */
    public double logSumInto(int node, double[] logP) {
        double sum = LogMath.add(logP[node] + selfLoops[node], logP[node - 1] + forwardSteps[node]);
        for (int i = firstOtherArcs[node]; i < firstOtherArcs[node + 1]; i++) {
            sum = LogMath.add(sum, logP[sources[otherArcs[i]]] + logProbabilities[otherArcs[i]]);
        }
        return sum;
    }

    /**
     * Writes {@link #logSumInto} for the nodes {@code from} to {@code to}. Self-loops and steps come first, in a loop
     * without branches, and the rare other arcs afterwards.
     */
    void logSumsInto(int from, int to, double[] logP, double[] sums) {
        double[] loops = selfLoops;
        double[] steps = forwardSteps;
        for (int node = from; node <= to; node++) {
            sums[node] = LogMath.add(logP[node] + loops[node], logP[node - 1] + steps[node]);
        }
        for (int i = firstOtherArcs[from]; i < firstOtherArcs[to + 1]; i++) {
            int node = otherTargets[i];
            sums[node] = LogMath.add(sums[node], logP[sources[otherArcs[i]]] + logProbabilities[otherArcs[i]]);
        }
    }
}
