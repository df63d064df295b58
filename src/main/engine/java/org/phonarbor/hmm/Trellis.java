package org.phonarbor.hmm;

import java.util.Arrays;
import org.phonarbor.math.LogMath;

/**
 * The cells of a {@link ForwardPass} that survived pruning: for each frame, a range of <a
 * href="package-summary.html#glossary">nodes</a>, each with its score and its output log probability. It is reused from
 * utterance to utterance.
 */
public final class Trellis {
    private double[] scores = new double[1 << 14];
    private float[] emissions = new float[1 << 14];
    private int[] firsts = new int[0];
    private int[] lasts = new int[0];
    private int[] offsets = new int[0];
    private int used;

    public void reset(int frames) {
        if (firsts.length < frames) {
            firsts = new int[frames];
            lasts = new int[frames];
            offsets = new int[frames];
        }
        used = 0;
    }

    /** Stores frame {@code t}, taking the nodes {@code first} to {@code last} from rows that are indexed by node. */
    public void store(int t, int first, int last, double[] scoreRow, float[] emissionRow) {
        int count = last - first + 1;
        if (used + count > scores.length) {
            scores = Arrays.copyOf(scores, 2 * (used + count));
            emissions = Arrays.copyOf(emissions, scores.length);
        }
        System.arraycopy(scoreRow, first, scores, used, count);
        System.arraycopy(emissionRow, first, emissions, used, count);
        firsts[t] = first;
        lasts[t] = last;
        offsets[t] = used - first;
        used += count;
    }

    /** A cell's score, or log zero if it was pruned. Before the first frame, only the start node is active. */
    public double score(int t, int node) {
        if (t < 0) {
            return node == StateGraph.START ? 0 : LogMath.LOG_ZERO;
        }
        return node < firsts[t] || node > lasts[t] ? LogMath.LOG_ZERO : scores[offsets[t] + node];
    }

    /** The output log probability of a cell that survived. */
    public float emission(int t, int node) {
        return emissions[offsets[t] + node];
    }
}
