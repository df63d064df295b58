package org.phonarbor.decode;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Emissions;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.math.LogMath;
import org.phonarbor.progress.Progress;

/**
 * The Viterbi algorithm by token passing (Young, Russell and Thornton 1989, "Token passing: a simple conceptual model
 * for connected speech recognition systems"). It finds the likeliest path through a {@link Network}:
 *
 * <pre>delta_t(j) = b_j(o_t) max_i delta_t-1(i) a_ij</pre>
 *
 * A token is the best path into a node so far: its score ln delta, and its entry in the {@link Traceback}. At each
 * frame:
 *
 * <ol>
 *   <li>tokens cross the non-emitting nodes;
 *   <li>each token in an emitting node adds ln b_j(o_t), and is then active;
 *   <li>active tokens more than the beam's width below the best are pruned;
 *   <li>the others are copied along their nodes' arcs, and each node keeps the best that arrives.
 * </ol>
 *
 * <p>So the cost follows the number of active tokens, and not the size of the network.
 * {@link org.phonarbor.hmm.ForwardPass} can compute the same delta as a table, for display and as a check on this
 * class. Each thread needs its own.
 */
final class Viterbi {
    private static final int FRAMES_BETWEEN_CHECKS = 64;

    private final Emissions emissions;
    private final FrameBlocks frames;
    private final Progress progress;
    private final Traceback traceback = new Traceback();

    /** By node, the score of the best token that has arrived for the coming frame; log zero for none. */
    private double[] tokenScores = new double[0];

    private int[] tokenTraces = new int[0];

    /** The emitting nodes that hold a token for the coming frame. */
    private int[] reached = new int[0];

    private int reachedCount;

    /** The non-emitting nodes that hold a token, as one linked list per level. */
    private int[] firstNonEmitting = new int[0];

    private int[] nextNonEmitting = new int[0];

    /** The active tokens, which emitted the last frame, as three parallel arrays. */
    private int[] activeNodes = new int[0];

    private double[] activeScores = new double[0];
    private int[] activeTraces = new int[0];
    private int activeCount;

    /** The labelled nodes on the best path, its log likelihood, and the width of the beam that found it. */
    record Result(List<Traceback.Step> steps, double score, double width) {}

    /** Searches whatever {@code frames} holds at the time. */
    Viterbi(AcousticModel model, FrameBlocks frames, Progress progress) {
        this.frames = frames;
        this.progress = progress;
        emissions = new Emissions(model, frames);
    }

    /** Tries each beam width until a token reaches the end. */
    Optional<Result> bestPath(Network network, List<Double> widths) {
        return widths.stream().flatMap(width -> search(network, width).stream()).findFirst();
    }

    private Optional<Result> search(Network network, double width) {
        reset(network);
        passToken(network, network.start, 0, Traceback.NONE);
        double threshold = LogMath.LOG_ZERO / 2;
        for (int t = 0; t < frames.frames(); t++) {
            if (t % FRAMES_BETWEEN_CHECKS == 0) {
                progress.checkCancelled();
            }
            propagateNonEmitting(network, t, threshold);
            double best = emit(network, t);
            if (activeCount == 0) {
                return Optional.empty();
            }
            threshold = Math.max(best - width, LogMath.LOG_ZERO / 2);
            traceback.collectGarbage(activeTraces, activeCount);
            propagateEmitting(network, threshold, t + 1 < frames.frames() ? threshold : LogMath.LOG_ZERO / 2);
        }
        propagateNonEmitting(network, frames.frames(), LogMath.LOG_ZERO / 2);
        return LogMath.isZero(tokenScores[network.end])
                ? Optional.empty()
                : Optional.of(new Result(traceback.stepsTo(tokenTraces[network.end]), tokenScores[network.end], width));
    }

    /**
     * Passes each active token within the beam along its self-loop and its other arcs. Those have a threshold of their
     * own, so that the way to the end node is not pruned after the last frame.
     */
    private void propagateEmitting(Network network, double threshold, double exitThreshold) {
        for (int i = 0; i < activeCount; i++) {
            if (activeScores[i] >= threshold) {
                int node = activeNodes[i];
                double staying = activeScores[i] + network.selfLoops[node];
                if (staying >= threshold) {
                    passToken(network, node, staying, activeTraces[i]);
                }
                followArcs(network, node, activeScores[i], activeTraces[i], exitThreshold);
            }
        }
    }

    private void followArcs(Network network, int node, double score, int trace, double threshold) {
        for (int arc = network.firstArcs[node]; arc < network.firstArcs[node + 1]; arc++) {
            double moved = score + network.weights[arc];
            if (moved >= threshold) {
                passToken(network, network.targets[arc], moved, trace);
            }
        }
    }

    /** Puts a token into a node, unless that holds one at least as good. This is the max of the recursion. */
    private void passToken(Network network, int node, double score, int trace) {
        double held = tokenScores[node];
        if (score <= held) {
            return;
        }
        tokenScores[node] = score;
        tokenTraces[node] = trace;
        if (held == LogMath.LOG_ZERO) {
            if (network.states[node] != Network.NON_EMITTING) {
                reached[reachedCount++] = node;
            } else if (node != network.end) {
                nextNonEmitting[node] = firstNonEmitting[network.levels[node]];
                firstNonEmitting[network.levels[node]] = node;
            }
        }
    }

    /**
     * Crosses the non-emitting nodes level by level, so that each has received all its tokens before it passes the best
     * on.
     */
    private void propagateNonEmitting(Network network, int t, double threshold) {
        for (int level = 0; level < firstNonEmitting.length; level++) {
            for (int node = firstNonEmitting[level]; node >= 0; node = nextNonEmitting[node]) {
                double score = tokenScores[node];
                tokenScores[node] = LogMath.LOG_ZERO;
                int trace = network.labels[node] == PhoneGraph.NO_LABEL
                        ? tokenTraces[node]
                        : traceback.add(tokenTraces[node], node, t, score);
                followArcs(network, node, score, trace, threshold);
            }
            firstNonEmitting[level] = -1;
        }
    }

    /**
     * Adds frame {@code t}'s output log probabilities to the tokens, makes them the active ones, and returns the best
     * score.
     */
    private double emit(Network network, int t) {
        emissions.moveTo(t);
        tokenScores[network.end] = LogMath.LOG_ZERO;
        double best = LogMath.LOG_ZERO;
        for (int i = 0; i < reachedCount; i++) {
            int node = reached[i];
            int trace = tokenTraces[node];
            boolean entered = network.labels[node] != PhoneGraph.NO_LABEL && !traceback.endsAt(trace, node);
            activeTraces[i] = entered ? traceback.add(trace, node, t, tokenScores[node]) : trace;
            activeNodes[i] = node;
            double score = tokenScores[node] + emissions.of(network.states[node], t);
            activeScores[i] = score;
            tokenScores[node] = LogMath.LOG_ZERO;
            if (score > best) {
                best = score;
            }
        }
        activeCount = reachedCount;
        reachedCount = 0;
        return best;
    }

    private void reset(Network network) {
        if (tokenScores.length < network.size()) {
            int capacity = network.size() + network.size() / 4;
            tokenScores = new double[capacity];
            tokenTraces = new int[capacity];
            reached = new int[capacity];
            nextNonEmitting = new int[capacity];
            activeNodes = new int[capacity];
            activeScores = new double[capacity];
            activeTraces = new int[capacity];
        }
        Arrays.fill(tokenScores, 0, network.size(), LogMath.LOG_ZERO);
        firstNonEmitting = new int[network.levelCount];
        Arrays.fill(firstNonEmitting, -1);
        reachedCount = 0;
        activeCount = 0;
        traceback.clear();
    }
}
