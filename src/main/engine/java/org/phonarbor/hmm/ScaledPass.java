package org.phonarbor.hmm;

import java.util.Arrays;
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
public final class ScaledPass {
    private static final double MAX_BEAM = 440;

    /** A cell this far below its frame's total lies outside every beam, and becomes zero. */
    private static final double NEGLIGIBLE = Math.exp(-MAX_BEAM - 20);

    private static final int FRAMES_BETWEEN_CHECKS = 1024;

    private final Emissions emissions;
    private final int[] likelihoods;
    private final Progress progress;
    private final ScaledGraph arcs = new ScaledGraph();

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
        // A beam that is narrower than the spread of the best cells still leaves one.
        double share = Math.min(Math.exp(-beam), 1.0 / (graph.end() + 1));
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
     * arcs into it, as their terms make up its alpha. A cell whose posterior is not above {@code least} is left out. Of
     * the others, those up to {@code reported} are handed over only if they are the first or the last of their frame.
     */
    public void backward(StateGraph graph, double least, double reported, Posteriors posteriors) {
        int end = graph.end();
        Arrays.fill(gamma, 0, end + 1, 0);
        Arrays.fill(earlierGamma, 0, end + 1, 0);
        Arrays.fill(loopCounts, 0, end + 1, 0);
        Arrays.fill(stepCounts, 0, end + 1, 0);
        lowest = end;
        highest = end;
        gamma[end] = 1;
        int frames = emissions.frames().frames();
        stepBack(frames, 0, Double.MAX_VALUE, posteriors);
        for (int t = frames - 1; t >= 0; t--) {
            narrow(t, least, reported, posteriors);
            stepBack(t, least, reported, posteriors);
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

    /** Drops the negligible cells at both ends of a frame. */
    private void narrow(int t, double least, double reported, Posteriors posteriors) {
        double[] now = gamma;
        int from = lowest;
        int to = highest;
        for (; from < to && now[from] <= least; from++) {
            now[from] = 0;
        }
        for (; to > from && now[to] <= least; to--) {
            now[to] = 0;
        }
        if (least < reported && now[from] <= reported) {
            posteriors.node(t, from, now[from]);
        }
        if (least < reported && now[to] <= reported) {
            posteriors.node(t, to, now[to]);
        }
        lowest = from;
        highest = to;
    }

    private void stepBack(int t, double least, double reported, Posteriors posteriors) {
        double[] now = gamma;
        double[] earlier = earlierGamma;
        int from = lowest;
        int to = highest;
        int first = firsts[t];
        int last = lasts[t];
        int offset = offsets[t];
        lowest = from - 1;
        double left = cell(t, from - 1);
        double stayed = 0;
        for (int node = from; node <= to; node++) {
            double own = node < first || node > last ? 0 : cells[offset + node];
            double posterior = now[node];
            now[node] = 0;
            double stay = 0;
            double step = 0;
            if (posterior > least) {
                if (posterior > reported) {
                    posteriors.node(t, node, posterior);
                }
                stay = own * arcs.loops[node];
                step = left * arcs.steps[node];
                double inverse = 1
                        / (arcs.firstOthers[node] == arcs.firstOthers[node + 1]
                                ? stay + step
                                : divideAmongOthers(t, node, posterior, posteriors));
                stay = stay * inverse * posterior;
                step = step * inverse * posterior;
                loopCounts[node] += stay;
                stepCounts[node] += step;
            }
            earlier[node - 1] += stayed + step;
            stayed = stay;
            left = own;
        }
        earlier[to] += stayed;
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
        used += to - from + 1;
        double scale = Double.longBitsToDouble((long) (Double.MAX_EXPONENT - Math.getExponent(total)) << 52);
        total = advance(t, from, to, scale);
        for (int i = arcs.firstOthers[from]; i < arcs.firstOthers[to + 1]; i++) {
            int node = arcs.otherTargets[i];
            double value = emitted(cell(t, arcs.otherSources[i]) * arcs.others[i] * scale, arcs.rows[node], t);
            cells[offsets[t + 1] + node] += value;
            total += value;
        }
    }

    /** Fills a frame's cells from their self-loops and their steps, and returns their sum. */
    private double advance(int t, int from, int to, double scale) {
        double[] all = cells;
        double[] loops = arcs.loops;
        double[] steps = arcs.steps;
        int[] rows = arcs.rows;
        int before = offsets[t];
        int now = offsets[t + 1];
        int last = Math.min(to, lasts[t]);
        double left = cell(t, from - 1);
        double sum = 0;
        int node = from;
        for (; node < firsts[t] && node <= to; node++) {
            all[now + node] = 0;
        }
        for (; node <= last; node++) {
            double own = all[before + node];
            double value = emitted((own * loops[node] + left * steps[node]) * scale, rows[node], t);
            all[now + node] = value;
            sum += value;
            left = own;
        }
        for (; node <= to; node++) {
            double value = emitted(left * steps[node] * scale, rows[node], t);
            all[now + node] = value;
            sum += value;
            left = 0;
        }
        return sum;
    }

    private double emitted(double arriving, int row, int t) {
        return arriving < NEGLIGIBLE
                ? 0
                : arriving * ScaledLikelihood.unpack(likelihoods[row + (t & (FrameBlocks.SIZE - 1))]);
    }

    private void prune(int row, double threshold) {
        int first = firsts[row];
        int last = lasts[row];
        while (cells[offsets[row] + first] < threshold) {
            first++;
        }
        while (cells[offsets[row] + last] < threshold) {
            last--;
        }
        firsts[row] = first;
        lasts[row] = last;
    }

    private void reset(StateGraph graph, int frames) {
        arcs.load(graph);
        if (gamma.length <= graph.end()) {
            gamma = new double[2 * graph.end()];
            earlierGamma = new double[gamma.length];
            loopCounts = new double[gamma.length];
            stepCounts = new double[gamma.length];
        }
        if (firsts.length <= frames) {
            firsts = new int[2 * frames + 1];
            lasts = new int[firsts.length];
            offsets = new int[firsts.length];
        }

        cells[StateGraph.START] = 1;
        used = 1;
        total = 1;
    }
}
