package org.phonarbor.train;

import org.jspecify.annotations.Nullable;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Band;
import org.phonarbor.hmm.Emissions;
import org.phonarbor.hmm.ForwardPass;
import org.phonarbor.hmm.Posteriors;
import org.phonarbor.hmm.ScaledPass;
import org.phonarbor.hmm.StateGraph;
import org.phonarbor.hmm.Trellis;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.math.LogMath;
import org.phonarbor.math.MixtureMath;
import org.phonarbor.progress.Progress;

/**
 * The forward-backward algorithm (Rabiner 1989, "A tutorial on hidden Markov models and selected applications in speech
 * recognition", section III). Given a whole utterance, it finds the posterior gamma_t(j) of being in <a
 * href="../hmm/package-summary.html#glossary">node</a> j at frame t, and xi_t(i, j) of entering it from node i:
 *
 * <pre>
 * alpha_t(j)   = b_j(o_t) sum_i alpha_t-1(i) a_ij
 * xi_t(i, j)   = gamma_t(j) alpha_t-1(i) a_ij b_j(o_t) / alpha_t(j)
 * gamma_t-1(i) = sum_j xi_t(i, j)
 * </pre>
 *
 * The textbook computes beta backward, and then gamma = alpha beta / P, with P the utterance's likelihood. Putting beta
 * = gamma P / alpha into its recursion gives the last two lines, which carry gamma backward directly, from 1 at the end
 * node. {@link org.phonarbor.hmm.FullTrellis} has the form with beta.
 *
 * <p>{@link ScaledPass} does the work where a double can hold alpha. Otherwise alpha is kept here as a logarithm. It is
 * pruned by a beam. Gamma lies between 0 and 1, so the backward pass needs no logarithm, and skips the cells whose
 * posterior is negligible. Each thread needs its own.
 */
final class ForwardBackward {
    /** The largest cut-off, which keeps exp(-cutoff) within the range of {@link LogMath#exp}. */
    private static final double MAX_CUTOFF = 700;

    private final FrameBlocks frames;
    private final Pruning pruning;
    private final ForwardPass forward;
    private final Trellis alpha;
    private final ScaledPass scaled;

    /** Whether the last forward pass was the scaled one. */
    private boolean isScaled;

    private double cutoff;
    private double minPosterior;

    private double[] gamma = new double[0];
    private double[] earlierGamma = new double[0];
    private int earlierFirst;
    private int earlierLast;

    ForwardBackward(AcousticModel model, FrameBlocks frames, MixtureMath math, Pruning pruning, Progress progress) {
        this.frames = frames;
        this.pruning = pruning;
        Emissions emissions = new Emissions(model, frames, math);
        forward = new ForwardPass(ForwardPass.Combine.SUM, emissions, progress);
        scaled = new ScaledPass(emissions, progress);
        alpha = forward.trellis();
        widenCutoff(0);
    }

    /** From now on, follows posteriors down to exp(-{@code depth}), if that is below the pruning's own cut-off. */
    void widenCutoff(double depth) {
        cutoff = Math.min(Math.max(depth, pruning.posteriorCutoff()), MAX_CUTOFF);
        minPosterior = Math.exp(-cutoff);
    }

    /** Computes alpha within a band, or in full if there is none or it leaves no path, and returns ln P. */
    double forward(StateGraph graph, @Nullable Band band) {
        double logP = scaled.forward(graph, pruning.beam().width(), band);
        isScaled = !LogMath.isZero(logP);
        if (isScaled) {
            return logP;
        }
        return band == null ? forward.run(graph, pruning.beam()) : forward.run(graph, pruning.beam(), band);
    }

    /** After a successful {@link #forward}, hands over gamma and xi as they become known. */
    void backward(StateGraph graph, double logP, Posteriors posteriors) {
        if (isScaled) {
            scaled.backward(
                    graph, minPosterior, Math.max(minPosterior, Math.exp(-pruning.posteriorCutoff())), posteriors);
            return;
        }
        if (gamma.length <= graph.end()) {
            gamma = new double[2 * graph.end()];
            earlierGamma = new double[gamma.length];
        }
        earlierFirst = graph.end();
        earlierLast = StateGraph.START;
        stepBack(graph, frames.frames(), graph.end(), 1, logP, posteriors);
        for (int t = frames.frames() - 1; t >= 0; t--) {
            frameBack(graph, t, posteriors);
        }
        earlierGamma[StateGraph.START] = 0;
    }

    private void frameBack(StateGraph graph, int t, Posteriors posteriors) {
        double[] filled = earlierGamma;
        earlierGamma = gamma;
        gamma = filled;
        int first = earlierFirst;
        int last = earlierLast;
        earlierFirst = graph.end();
        earlierLast = StateGraph.START;
        for (int j = first; j <= last; j++) {
            double posterior = filled[j];
            filled[j] = 0;
            if (posterior > minPosterior) {
                posteriors.node(t, j, posterior);
                stepBack(graph, t, j, posterior, alpha.score(t, j) - alpha.emission(t, j), posteriors);
            }
        }
    }

    /**
     * Shares a cell's posterior among the arcs into it.
     *
     * @param arriving ln of the sum over i of alpha_t-1(i) a_ij
     */
    private void stepBack(StateGraph graph, int t, int j, double posterior, double arriving, Posteriors posteriors) {
        for (int arc = graph.firstArc(j), end = graph.firstArc(j + 1); arc < end; arc++) {
            int i = graph.source(arc);
            double logShare = alpha.score(t - 1, i) + graph.logProbability(arc) - arriving;
            if (logShare > -cutoff) {
                double xi = posterior * LogMath.exp(logShare);
                posteriors.arc(arc, xi);
                earlierGamma[i] += xi;
                earlierFirst = Math.min(earlierFirst, i);
                earlierLast = Math.max(earlierLast, i);
            }
        }
    }
}
