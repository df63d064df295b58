package org.phonarbor.hmm;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.math.LogMath;
import org.phonarbor.math.ScaledLikelihood;
import org.phonarbor.progress.Progress;

/**
 * The forward-backward algorithm on scaled probabilities (Rabiner 1989, section V.A). It gives what {@link ForwardPass}
 * gives, and needs no logarithm in a cell. Each frame is scaled by a power of two, so scaling rounds nothing.
 *
 * <p>A double cannot hold a very wide beam, nor a frame that no state explains. The pass then gives up, and its caller
 * turns to logarithms. Each thread needs its own.
 */
@API(status = API.Status.INTERNAL)
public final class ScaledPass {
    private static final double MAX_BEAM = 440;

    /** A cell this far below its frame's total lies outside every beam, and becomes zero. */
    private static final double NEGLIGIBLE = Math.exp(-MAX_BEAM - 20);

    private static final int FRAMES_BETWEEN_CHECKS = 1024;

    private final Emissions emissions;
    private final int[] likelihoods;
    private final Progress progress;
    private final ScaledGraph arcs = new ScaledGraph();

    /** By node: the last frame's alpha, and what the rare arcs bring to the coming frame. */
    private double[] alpha = {};

    private double[] brought = {};

    /** The trellis. Row t + 1 is frame t, and row 0 holds the start. */
    private double[] cells = new double[1 << 14];

    private int[] firsts = {};
    private int[] lasts = {};
    private int[] offsets = {};
    private int used;

    /** By node: the posteriors at a frame and at the one before, and those of its two usual arcs over all frames. */
    private double[] gamma = {};

    private double[] earlierGamma = {};
    private double[] loopCounts = {};
    private double[] stepCounts = {};

    /** The range of nodes that have a posterior. */
    private int lowest;

    private int highest;

    /** The sum of the last frame's cells. */
    private double total;

    public ScaledPass(Emissions emissions, Progress progress) {
        this.emissions = emissions;
        this.progress = progress;
        likelihoods = emissions.scaledRows();
    }

    /** ln P, or log zero if no path fits or the numbers leave a double's range. */
    public double forward(StateGraph graph, double beam, @Nullable Band band) {
        if (beam > MAX_BEAM || (band != null && band.nodes() != graph.end())) {
            return LogMath.LOG_ZERO;
        }
        int frames = emissions.frames().frames();
        reset(graph, frames);
        double share = Math.exp(-beam);
        // Below this total, a likelihood that was raised to its floor could lie within the beam.
        double least = Math.exp(ScaledLikelihood.MIN_LOG + ScaledLikelihood.SHIFT * LogMath.LOG_TWO + beam + 10);
        long power = 0;
        for (int t = 0; t < frames; t++) {
            if (t % FRAMES_BETWEEN_CHECKS == 0) {
                progress.checkCancelled();
            }
            power += Math.getExponent(total) - ScaledLikelihood.SHIFT;
            step(graph, t, band);
            if (!(total > least && total < Double.MAX_VALUE / 4)) {
                return LogMath.LOG_ZERO;
            }
            prune(t + 1, total * share);
        }
        double arriving = arriving(frames, graph.end());
        return arriving > 0 ? Math.log(arriving) + power * LogMath.LOG_TWO : LogMath.LOG_ZERO;
    }

    /**
     * After a successful {@link #forward}, carries the posteriors back from the end. Each cell's is divided among the
     * arcs into it, as their terms make up its alpha. A cell whose posterior is not above {@code least} is left out.
     */
    public void backward(StateGraph graph, double least, Posteriors posteriors) {
        int end = graph.end();
        Arrays.fill(gamma, 0, end + 1, 0);
        Arrays.fill(earlierGamma, 0, end + 1, 0);
        Arrays.fill(loopCounts, 0, end + 1, 0);
        Arrays.fill(stepCounts, 0, end + 1, 0);
        lowest = end;
        highest = end;
        gamma[end] = 1;
        int frames = emissions.frames().frames();
        for (int t = frames; t >= 0; t--) {
            stepBack(t, t < frames, least, posteriors);
        }
        for (int node = 1; node <= end; node++) {
            if (loopCounts[node] > 0) {
                posteriors.arc(arcs.loopArcs[node], loopCounts[node]);
            }
            if (stepCounts[node] > 0) {
                posteriors.arc(arcs.stepArcs[node], stepCounts[node]);
            }
        }
    }

    private void stepBack(int t, boolean emits, double least, Posteriors posteriors) {
        double[] now = gamma;
        double[] earlier = earlierGamma;
        int from = lowest;
        int to = highest;
        lowest = Integer.MAX_VALUE;
        highest = StateGraph.START;
        double left = cell(t, from - 1);
        for (int node = from; node <= to; node++) {
            double own = cell(t, node);
            double posterior = now[node];
            now[node] = 0;
            if (posterior > least) {
                if (emits) {
                    posteriors.node(t, node, posterior);
                }
                double stay = own * arcs.loops[node];
                double step = left * arcs.steps[node];
                double arriving = arcs.firstOthers[node] == arcs.firstOthers[node + 1]
                        ? stay + step
                        : divideAmongOthers(t, node, posterior, posteriors);
                double inverse = 1 / arriving;
                stay = stay * inverse * posterior;
                step = step * inverse * posterior;
                loopCounts[node] += stay;
                stepCounts[node] += step;
                earlier[node] += stay;
                earlier[node - 1] += step;
                lowest = Math.min(lowest, node - 1);
                highest = Math.max(highest, node);
            }
            left = own;
        }
        lowest = Math.max(lowest, 1);
        gamma = earlier;
        earlierGamma = now;
    }

    /** Gives the rare arcs into a cell their shares, and returns all that arrives in it. */
    private double divideAmongOthers(int t, int node, double posterior, Posteriors posteriors) {
        double arriving = arriving(t, node);
        for (int i = arcs.firstOthers[node]; i < arcs.firstOthers[node + 1]; i++) {
            int source = arcs.otherSources[i];
            double xi = cell(t, source) * arcs.others[i] / arriving * posterior;
            if (xi > 0) {
                posteriors.arc(arcs.otherArcs[i], xi);
                earlierGamma[source] += xi;
                lowest = Math.min(lowest, source);
                highest = Math.max(highest, source);
            }
        }
        return arriving;
    }

    private double arriving(int t, int node) {
        double sum = cell(t, node) * arcs.loops[node] + cell(t, node - 1) * arcs.steps[node];
        for (int i = arcs.firstOthers[node]; i < arcs.firstOthers[node + 1]; i++) {
            sum += cell(t, arcs.otherSources[i]) * arcs.others[i];
        }
        return sum;
    }

    private double cell(int row, int node) {
        return node < firsts[row] || node > lasts[row] ? 0 : cells[offsets[row] + node];
    }

    private void step(StateGraph graph, int t, @Nullable Band band) {
        int from = graph.lowestNext(firsts[t]);
        int to = graph.highestNext(lasts[t]);
        if (band != null) {
            from = band.lowest(t, from);
            to = band.highest(t, to);
        }
        if (from > to) {
            total = 0;
            return;
        }
        emissions.prepare(graph, t, from, to);
        if (used + to - from >= cells.length) {
            cells = Arrays.copyOf(cells, 2 * (used + to - from));
        }
        firsts[t + 1] = from;
        lasts[t + 1] = to;
        offsets[t + 1] = used - from;
        for (int i = arcs.firstOthers[from]; i < arcs.firstOthers[to + 1]; i++) {
            brought[arcs.otherTargets[i]] += alpha[arcs.otherSources[i]] * arcs.others[i];
        }
        advance(t % FrameBlocks.SIZE, from, to);
        used += to - from + 1;
        for (int node = firsts[t]; node < from; node++) {
            alpha[node] = 0;
        }
        for (int node = lasts[t]; node > to; node--) {
            alpha[node] = 0;
        }
    }

    private void advance(int frame, int from, int to) {
        double scale = Double.longBitsToDouble((long) (Double.MAX_EXPONENT - Math.getExponent(total)) << 52);
        double[] row = alpha;
        double[] extra = brought;
        double[] loops = arcs.loops;
        double[] steps = arcs.steps;
        int[] rows = arcs.rows;
        double[] kept = cells;
        int offset = used - from;
        double left = row[from - 1];
        double sum = 0;
        for (int node = from; node <= to; node++) {
            double own = row[node];
            double arriving = (own * loops[node] + left * steps[node] + extra[node]) * scale;
            double value =
                    arriving < NEGLIGIBLE ? 0 : arriving * ScaledLikelihood.unpack(likelihoods[rows[node] + frame]);
            extra[node] = 0;
            row[node] = value;
            kept[offset + node] = value;
            sum += value;
            left = own;
        }
        total = sum;
    }

    /** A beam that is narrower than the spread of the best cells still leaves one. */
    private void prune(int row, double threshold) {
        int first = firsts[row];
        int last = lasts[row];
        double limit = Math.min(threshold, total / (last - first + 2));
        while (alpha[first] < limit) {
            alpha[first++] = 0;
        }
        while (alpha[last] < limit) {
            alpha[last--] = 0;
        }
        firsts[row] = first;
        lasts[row] = last;
    }

    private void reset(StateGraph graph, int frames) {
        arcs.load(graph);
        if (alpha.length <= graph.end()) {
            alpha = new double[2 * graph.end()];
            brought = new double[alpha.length];
            gamma = new double[alpha.length];
            earlierGamma = new double[alpha.length];
            loopCounts = new double[alpha.length];
            stepCounts = new double[alpha.length];
        }
        if (firsts.length <= frames) {
            firsts = new int[2 * frames + 1];
            lasts = new int[firsts.length];
            offsets = new int[firsts.length];
        }
        Arrays.fill(alpha, 0, graph.end() + 1, 0);
        alpha[StateGraph.START] = 1;
        cells[StateGraph.START] = 1;
        used = 1;
        total = 1;
    }
}
