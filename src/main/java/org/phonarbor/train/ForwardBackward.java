package org.phonarbor.train;

import java.util.Arrays;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Band;
import org.phonarbor.hmm.ForwardPass;
import org.phonarbor.hmm.StateGraph;
import org.phonarbor.hmm.Trellis;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.math.LogMath;
import org.phonarbor.progress.Progress;

/**
 * The forward-backward algorithm (Rabiner 1989, section III), in logarithms:
 *
 * <pre>
 * alpha_t(j)  = b_j(o_t) sum_i alpha_t-1(i) a_ij
 * beta_t-1(i) = sum_j a_ij b_j(o_t) beta_t(j)
 * gamma_t(j)  = alpha_t(j) beta_t(j) / P
 * xi_t(i, j)  = alpha_t-1(i) a_ij b_j(o_t) beta_t(j) / P
 * </pre>
 *
 * The forward pass is pruned by a beam. The backward pass knows each cell's posterior, and follows only those that
 * matter. Each thread needs its own.
 */
final class ForwardBackward {
    private final FrameBlocks frames;
    private final Pruning pruning;
    private final ForwardPass forward;
    private final Trellis alpha;

    private double[] beta = new double[0];
    private double[] earlierBeta = new double[0];
    private int earlierFirst;
    private int earlierLast;

    ForwardBackward(AcousticModel model, FrameBlocks frames, Pruning pruning, Progress progress) {
        this.frames = frames;
        this.pruning = pruning;
        forward = new ForwardPass(ForwardPass.Combine.SUM, model, frames, progress);
        alpha = forward.trellis();
    }

    /** Computes alpha and returns ln P, or log zero if no path fits the frames. */
    double forward(StateGraph graph) {
        return forward.run(graph, pruning.beam());
    }

    /** The same near the paths of an earlier pass. */
    double forward(StateGraph graph, Band band) {
        return forward.run(graph, pruning.beam(), band);
    }

    /** Computes beta after a successful {@link #forward}, and hands over gamma and xi as they become known. */
    void backward(StateGraph graph, double logP, Posteriors posteriors) {
        if (beta.length <= graph.end()) {
            beta = new double[2 * graph.end()];
            earlierBeta = new double[beta.length];
        }
        Arrays.fill(beta, 0, graph.end() + 1, LogMath.LOG_ZERO);
        Arrays.fill(earlierBeta, 0, graph.end() + 1, LogMath.LOG_ZERO);
        earlierFirst = graph.end();
        earlierLast = StateGraph.START;
        stepBack(graph, frames.frames(), graph.end(), -logP, posteriors);
        for (int t = frames.frames() - 1; t >= 0; t--) {
            double[] filled = earlierBeta;
            earlierBeta = beta;
            beta = filled;
            int first = earlierFirst;
            int last = earlierLast;
            earlierFirst = graph.end();
            earlierLast = StateGraph.START;
            for (int j = first; j <= last; j++) {
                if (!LogMath.isZero(beta[j])) {
                    double gamma = stepBack(graph, t, j, alpha.emission(t, j) + beta[j], posteriors);
                    posteriors.node(t, j, gamma);
                    beta[j] = LogMath.LOG_ZERO;
                }
            }
        }
    }

    /**
     * Follows the arcs into node j back to frame t - 1. Beta is kept divided by P, so xi needs no division.
     *
     * @param future ln of b_j(o_t) beta_t(j) / P
     * @return gamma_t(j), which is the sum of xi_t(i, j) over i
     */
    private double stepBack(StateGraph graph, int t, int j, double future, Posteriors posteriors) {
        double gamma = 0;
        for (int arc = graph.firstArc(j); arc < graph.firstArc(j + 1); arc++) {
            int i = graph.source(arc);
            double onward = graph.logProbability(arc) + future;
            double logXi = alpha.score(t - 1, i) + onward;
            if (logXi > -pruning.posteriorCutoff()) {
                double xi = Math.exp(logXi);
                posteriors.arc(arc, xi);
                gamma += xi;
                earlierBeta[i] = LogMath.add(earlierBeta[i], onward);
                earlierFirst = Math.min(earlierFirst, i);
                earlierLast = Math.max(earlierLast, i);
            }
        }
        return gamma;
    }
}
