package org.phonarbor.hmm;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.phonarbor.feature.FrameSource;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.math.LogMath;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;

/**
 * Every cell of an utterance's trellis, unpruned, for display. Alpha and delta come from {@link ForwardPass}; beta and
 * the posterior gamma are computed as in the textbook (Rabiner 1989):
 *
 * <pre>
 * beta_t(i)  = sum_j a_ij b_j(o_t+1) beta_t+1(j)
 * gamma_t(j) = alpha_t(j) beta_t(j) / P
 * </pre>
 *
 * P is the likelihood of the utterance. Frames are counted from 0, emitting <a
 * href="package-summary.html#glossary">nodes</a> from 1, and every value is a natural logarithm.
 */
public final class FullTrellis {
    private final StateGraph graph;
    private final int frames;
    private final Trellis alpha;
    private final Trellis delta;
    private final float[][] emitted;
    private final double[][] beta;
    private final double total;
    private final double best;
    private final int[] path;

    /** The tables alpha, beta, gamma and delta, in that order. */
    public enum Table {
        FORWARD,
        BACKWARD,
        POSTERIOR,
        VITERBI
    }

    public FullTrellis(AcousticModel model, StateGraph graph, FrameSource speech, Progress progress) {
        this.graph = graph;
        frames = speech.frames();
        FrameBlocks blocks = new FrameBlocks();
        speech.readInto(blocks);
        ForwardPass sums = new ForwardPass(ForwardPass.Combine.SUM, model, blocks, progress);
        ForwardPass maxima = new ForwardPass(ForwardPass.Combine.MAXIMUM, model, blocks, progress);
        total = sums.run(graph, Beam.UNPRUNED);
        best = maxima.run(graph, Beam.UNPRUNED);
        if (LogMath.isZero(total)) {
            throw Problem.of("model.noPath", frames, nodes()).toException();
        }
        alpha = sums.trellis();
        delta = maxima.trellis();
        emitted = new float[frames][graph.end()];
        Emissions emissions = new Emissions(model, blocks);
        for (int t = 0; t < frames; t++) {
            emissions.moveTo(t);
            for (int node = 1; node < graph.end(); node++) {
                emitted[t][node] = emissions.of(graph.state(node), t);
            }
        }
        beta = new double[frames][graph.end()];
        path = new int[frames];
        for (int t = frames - 1; t >= 0; t--) {
            stepBack(t);
        }
    }

    public int frames() {
        return frames;
    }

    public int nodes() {
        return graph.end() - 1;
    }

    /** ln P, the sum over all paths. */
    public double total() {
        return total;
    }

    /** The score of the best path alone. */
    public double best() {
        return best;
    }

    /** The node of the best path at a frame. */
    public int pathAt(int t) {
        return path[t];
    }

    public double value(Table table, int t, int node) {
        return switch (table) {
            case FORWARD -> alpha.score(t, node);
            case BACKWARD -> beta[t][node];
            case POSTERIOR -> alpha.score(t, node) + beta[t][node] - total;
            case VITERBI -> delta.score(t, node);
        };
    }

    /** ln b_node(o_t). */
    public double emission(int t, int node) {
        return emitted[t][node];
    }

    /** The log transition probabilities into a node, by source node. {@link StateGraph#START} is the entry. */
    public SortedMap<Integer, Double> arcsInto(int node) {
        SortedMap<Integer, Double> arcs = new TreeMap<>();
        for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
            arcs.merge(graph.source(arc), graph.logProbability(arc), LogMath::add);
        }
        return arcs;
    }

    /** The log transition probabilities out of a node, by the emitting node that they lead to. */
    public SortedMap<Integer, Double> arcsOutOf(int node) {
        SortedMap<Integer, Double> arcs = new TreeMap<>();
        for (int next = 1; next < graph.end(); next++) {
            Double probability = arcsInto(next).get(node);
            if (probability != null) {
                arcs.put(next, probability);
            }
        }
        return arcs;
    }

    /**
     * Computes beta at frame t, and traces the best path back to it. At the last frame, beta is the exit probability.
     */
    private void stepBack(int t) {
        boolean last = t == frames - 1;
        Arrays.fill(beta[t], LogMath.LOG_ZERO);
        int lastTarget = last ? graph.end() : graph.end() - 1;
        for (int j = last ? graph.end() : 1; j <= lastTarget; j++) {
            double onward = last ? 0 : emitted[t + 1][j] + beta[t + 1][j];
            for (int arc = graph.firstArc(j); arc < graph.firstArc(j + 1); arc++) {
                beta[t][graph.source(arc)] =
                        LogMath.add(beta[t][graph.source(arc)], graph.logProbability(arc) + onward);
            }
        }
        SortedMap<Integer, Double> arcs = arcsInto(last ? graph.end() : path[t + 1]);
        arcs.replaceAll((source, logProbability) -> delta.score(t, source) + logProbability);
        path[t] = Collections.max(arcs.entrySet(), Map.Entry.comparingByValue()).getKey();
    }
}
