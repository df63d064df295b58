package org.phonarbor.hmm;

import org.phonarbor.math.FrameBlocks;
import org.phonarbor.math.LogMath;

/** A {@link StateGraph}'s probabilities as they are, not as logarithms. It is reused from utterance to utterance. */
final class ScaledGraph {
    private static final double MIN_LOG = -700;

    /**
     * By node: the probability of its self-loop and of the step from the node before, and the numbers of those arcs.
     */
    double[] loops = {};

    double[] steps = {};
    int[] loopArcs = {};
    int[] stepArcs = {};

    /** By node: where its state's row starts among the emissions. */
    int[] rows = {};

    /** All other arcs, sorted by target. Those into a node begin at index {@code firstOthers[node]}. */
    int[] firstOthers = {};

    int[] otherArcs = {};
    int[] otherSources = {};
    int[] otherTargets = {};
    double[] others = {};

    void load(StateGraph graph) {
        makeRoom(Math.max(graph.end() + 2, graph.arcCount()));
        int count = 0;
        for (int node = 1; node <= graph.end(); node++) {
            loops[node] = 0;
            steps[node] = 0;
            rows[node] = graph.state(node) * FrameBlocks.SIZE;
            firstOthers[node] = count;
            for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
                double probability = LogMath.exp(Math.max(graph.logProbability(arc), MIN_LOG));
                int source = graph.source(arc);
                if (source == node) {
                    loops[node] = probability;
                    loopArcs[node] = arc;
                } else if (source == node - 1 && steps[node] == 0) {
                    steps[node] = probability;
                    stepArcs[node] = arc;
                } else {
                    otherArcs[count] = arc;
                    otherSources[count] = source;
                    otherTargets[count] = node;
                    others[count++] = probability;
                }
            }
        }
        firstOthers[graph.end() + 1] = count;
    }

    private void makeRoom(int needed) {
        if (loops.length < needed) {
            int size = 2 * needed;
            loops = new double[size];
            steps = new double[size];
            others = new double[size];
            loopArcs = new int[size];
            stepArcs = new int[size];
            rows = new int[size];
            firstOthers = new int[size];
            otherArcs = new int[size];
            otherSources = new int[size];
            otherTargets = new int[size];
        }
    }
}
