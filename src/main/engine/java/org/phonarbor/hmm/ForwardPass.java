package org.phonarbor.hmm;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.math.LogMath;
import org.phonarbor.progress.Progress;

/**
 * The left-to-right recursion over the trellis of a {@link StateGraph}, with beam pruning (Rabiner 1989, "A tutorial on
 * hidden Markov models and selected applications in speech recognition"):
 *
 * <pre>
 * SUM:      alpha_t(j) = b_j(o_t) sum_i alpha_t-1(i) a_ij
 * MAXIMUM:  delta_t(j) = b_j(o_t) max_i delta_t-1(i) a_ij
 * </pre>
 *
 * Here i and j are <a href="package-summary.html#glossary">nodes</a>, and every value is kept as a logarithm. The sum
 * is the forward algorithm, which training uses.
 *
 * <p>The maximum is the Viterbi recursion as a textbook draws it: a table of delta, with no back pointers. It serves
 * only {@link FullTrellis}, which shows that table, and the tests, which check the decoder's scores against it.
 * Alignment and recognition use {@code decode.Viterbi}, which computes the same delta by token passing, on networks
 * that may have loops, and keeps no table.
 *
 * <p>The beam trims the range of active nodes from both ends, so a poor node between two good ones stays. Each thread
 * needs its own pass.
 */
public final class ForwardPass {
    private static final int FRAMES_BETWEEN_CHECKS = 1024;

    private final Combine combine;
    private final FrameBlocks frames;
    private final Emissions emissions;
    private final Progress progress;
    private final Trellis trellis = new Trellis();
    private double[] previous = new double[0];
    private double[] current = new double[0];
    private float[] emitted = new float[0];

    /** The first and last node that were active at the previous frame. */
    private int first;

    private int last;

    /** How the paths that meet in a node are combined: summed for alpha, or maximised for delta. */
    public enum Combine {
        SUM,
        MAXIMUM
    }

    public ForwardPass(Combine combine, AcousticModel model, FrameBlocks frames, Progress progress) {
        this(combine, new Emissions(model, frames), progress);
    }

    public ForwardPass(Combine combine, Emissions emissions, Progress progress) {
        this.combine = combine;
        this.emissions = emissions;
        this.progress = progress;
        frames = emissions.frames();
    }

    /** The trellis of the last run, which the next run overwrites. */
    public Trellis trellis() {
        return trellis;
    }

    /** The score of the whole utterance, widening the beam as it allows; log zero if no path reaches the end. */
    public double run(StateGraph graph, Beam beam) {
        for (double width : beam.widths()) {
            double score = runOnce(graph, width, null);
            if (!LogMath.isZero(score)) {
                return score;
            }
        }
        return LogMath.LOG_ZERO;
    }

    /**
     * The score of the whole utterance within a band. If the band leaves no path, the search is repeated without it.
     */
    public double run(StateGraph graph, Beam beam, Band band) {
        double score = band.nodes() == graph.end() ? runOnce(graph, beam.width(), band) : LogMath.LOG_ZERO;
        return LogMath.isZero(score) ? run(graph, beam) : score;
    }

    private double runOnce(StateGraph graph, double beamWidth, @Nullable Band band) {
        reset(graph);
        for (int t = 0; t < frames.frames(); t++) {
            if (t % FRAMES_BETWEEN_CHECKS == 0) {
                progress.checkCancelled();
            }
            if (!step(graph, t, beamWidth, band)) {
                return LogMath.LOG_ZERO;
            }
        }
        return incoming(graph, graph.end());
    }

    /** Goes on by one frame, and says whether any path is left. */
    private boolean step(StateGraph graph, int t, double beamWidth, @Nullable Band band) {
        int from = graph.lowestNext(first);
        int to = graph.highestNext(last);
        if (band != null) {
            from = band.lowest(t, from);
            to = band.highest(t, to);
        }
        if (from > to) {
            return false;
        }
        emissions.prepare(graph, t, from, to);
        double best = advance(graph, t, from, to);
        if (LogMath.isZero(best)) {
            return false;
        }
        Arrays.fill(previous, first, last + 1, LogMath.LOG_ZERO);
        double threshold = Math.max(best - beamWidth, LogMath.LOG_ZERO / 2);
        while (current[from] < threshold) {
            current[from++] = LogMath.LOG_ZERO;
        }
        while (current[to] < threshold) {
            current[to--] = LogMath.LOG_ZERO;
        }
        first = from;
        last = to;
        trellis.store(t, first, last, current, emitted);
        double[] reusable = previous;
        previous = current;
        current = reusable;
        return true;
    }

    /** Fills frame {@code t} for the nodes {@code from} to {@code to}, and returns the best score. */
    private double advance(StateGraph graph, int t, int from, int to) {
        double[] row = current;
        if (combine == Combine.SUM) {
            graph.logSumsInto(from, to, previous, row);
        } else {
            for (int j = from; j <= to; j++) {
                row[j] = incoming(graph, j);
            }
        }
        double best = LogMath.LOG_ZERO;
        for (int j = from; j <= to; j++) {
            float b = emissions.get(graph.state(j), t);
            emitted[j] = b;
            row[j] += b;
            best = Math.max(best, row[j]);
        }
        return best;
    }

    /** The sum or maximum over the arcs into a node, from the previous frame's scores and before the node emits. */
    private double incoming(StateGraph graph, int node) {
        if (combine == Combine.SUM) {
            return graph.logSumInto(node, previous);
        }
        double best = LogMath.LOG_ZERO;
        for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
            best = Math.max(best, previous[graph.source(arc)] + graph.logProbability(arc));
        }
        return best;
    }

    private void reset(StateGraph graph) {
        if (previous.length <= graph.end()) {
            previous = new double[2 * graph.end()];
            current = new double[previous.length];
            emitted = new float[previous.length];
        }
        Arrays.fill(previous, 0, graph.end() + 1, LogMath.LOG_ZERO);
        Arrays.fill(current, 0, graph.end() + 1, LogMath.LOG_ZERO);
        previous[StateGraph.START] = 0;
        first = StateGraph.START;
        last = StateGraph.START;
        trellis.reset(frames.frames());
    }
}
