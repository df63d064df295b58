package org.phonarbor.hmm;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.math.LogMath;
import org.phonarbor.progress.Progress;

/**
 * The recursion through a graph, frame by frame, that forward-backward and Viterbi share:
 *
 * <pre>score_t(j) = b_j(o_t) * combine over i of score_t-1(i) a_ij</pre>
 *
 * Summing gives the forward probability alpha, and taking the maximum gives Viterbi's delta. Everything is a logarithm.
 * Each thread needs its own.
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

    /** The run of nodes that lived at the last frame. */
    private int first;

    private int last;

    /** What to do with the paths that meet in a node. */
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

    /** The cells of the last run. */
    public Trellis trellis() {
        return trellis;
    }

    /** The score of the whole utterance, widening the beam as it allows; log zero if no path reaches the end. */
    public double run(StateGraph graph, Beam beam) {
        double score = runOnce(graph, beam.width(), null);
        return LogMath.isZero(score)
                ? beam.widened().map(wider -> run(graph, wider)).orElse(LogMath.LOG_ZERO)
                : score;
    }

    /** The same within a band, or without it if it leaves no path. */
    public double run(StateGraph graph, Beam beam, Band band) {
        double score = band.nodes() == graph.end() ? runOnce(graph, beam.width(), band) : LogMath.LOG_ZERO;
        return LogMath.isZero(score) ? run(graph, beam) : score;
    }

    /**
     * The same recursion for paths that enter and leave at any time, with no beam and no trellis.
     *
     * @param emitted ln b by state and frame
     * @param entering the score of entering the graph before each frame, and after the last
     * @return the score of leaving it before each frame, for paths that lie between the times {@code from} and
     *     {@code to}
     */
    public double[] through(StateGraph graph, float[][] emitted, double[] entering, int from, int to) {
        reset(graph);
        double[] leaving = new double[entering.length];
        Arrays.fill(leaving, LogMath.LOG_ZERO);
        for (int t = from; t <= to; t++) {
            previous[StateGraph.START] = entering[t];
            leaving[t] = Math.max(into(graph, graph.end()), LogMath.LOG_ZERO);
            for (int j = 1; j < graph.end() && t < to; j++) {
                current[j] = into(graph, j) + emitted[graph.state(j)][t];
            }
            swapRows();
        }
        return leaving;
    }

    private void swapRows() {
        double[] spent = previous;
        previous = current;
        current = spent;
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
        return into(graph, graph.end());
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
        swapRows();
        return true;
    }

    /** Fills frame {@code t} for the nodes {@code from} to {@code to}, and returns the best score. */
    private double advance(StateGraph graph, int t, int from, int to) {
        double[] row = current;
        if (combine == Combine.SUM) {
            graph.logSumsInto(from, to, previous, row);
        } else {
            for (int j = from; j <= to; j++) {
                row[j] = into(graph, j);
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

    private double into(StateGraph graph, int node) {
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
