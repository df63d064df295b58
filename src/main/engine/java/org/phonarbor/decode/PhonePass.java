package org.phonarbor.decode;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.hmm.StateGraph;
import org.phonarbor.hmm.Transitions;
import org.phonarbor.math.LogMath;

/**
 * The forward and the backward recursion through one HMM, for paths that may enter and leave it at any time. There is
 * no beam and no trellis. Time t lies just before frame t, and every score is a logarithm. Each thread needs its own.
 */
final class PhonePass {
    private final AcousticModel model;
    private final AcousticModel mirrored;
    private final Map<Hmm, StateGraph> graphs = new HashMap<>();
    private final Map<Hmm, StateGraph> mirroredGraphs = new HashMap<>();
    private final float[][] mirroredRows;

    PhonePass(AcousticModel model) {
        this.model = model;
        mirrored = model.withTransitions(Transitions::reversed);
        mirroredRows = new float[model.states().size()][];
    }

    /**
     * From the score of entering the HMM at each time to that of leaving it, for paths between the times {@code from}
     * and {@code to}.
     *
     * @param emitted ln b by state and frame
     */
    double[] forward(Hmm hmm, float[][] emitted, double[] entering, int from, int to) {
        StateGraph graph = graphs.computeIfAbsent(hmm, first -> StateGraph.chain(model, List.of(hmm)));
        return through(graph, emitted, entering, from, to);
    }

    /**
     * From the score of going on after the HMM at each time to that of going on before it. Beta is the alpha of the
     * mirrored HMM on the frames in reverse.
     */
    double[] backward(Hmm hmm, float[][] emitted, double[] onward) {
        int frames = onward.length - 1;
        int[] states = new int[hmm.length()];
        for (int position = 0; position < states.length; position++) {
            int state = hmm.state(states.length - 1 - position);
            states[position] = state;
            mirroredRows[state] = new float[frames];
            for (int t = 0; t < frames; t++) {
                mirroredRows[state][t] = emitted[state][frames - 1 - t];
            }
        }
        StateGraph graph = mirroredGraphs.computeIfAbsent(
                hmm, first -> StateGraph.chain(mirrored, List.of(new Hmm(hmm.matrix(), states))));
        return reversed(through(graph, mirroredRows, reversed(onward), 0, frames));
    }

    private static double[] through(StateGraph graph, float[][] emitted, double[] entering, int from, int to) {
        double[] leaving = LogMath.zeros(entering.length);
        double[] previous = LogMath.zeros(graph.end() + 1);
        double[] current = previous.clone();
        for (int t = from; t <= to; t++) {
            previous[StateGraph.START] = entering[t];
            leaving[t] = Math.max(graph.logSumInto(graph.end(), previous), LogMath.LOG_ZERO);
            for (int j = 1; j < graph.end() && t < to; j++) {
                current[j] = graph.logSumInto(j, previous) + emitted[graph.state(j)][t];
            }
            double[] reusable = previous;
            previous = current;
            current = reusable;
        }
        return leaving;
    }

    private static double[] reversed(double[] scores) {
        double[] reversed = new double[scores.length];
        Arrays.setAll(reversed, t -> scores[scores.length - 1 - t]);
        return reversed;
    }
}
