package org.phonarbor.decode;

import java.util.Arrays;
import org.phonarbor.math.LogMath;

/** The tokens of one frame of a {@link TreeSearch}, as parallel arrays. It keeps the best for each node and history. */
final class Tokens {
    private static final int FIRST_CAPACITY = 1024;
    private static final int NONE = -1;
    private static final int BINS = 128;

    int count;
    int[] nodes = new int[FIRST_CAPACITY];
    int[] histories = new int[FIRST_CAPACITY];
    double[] scores = new double[FIRST_CAPACITY];

    /** The part of each score that is {@link LookAhead}. */
    double[] lookAheads = new double[FIRST_CAPACITY];

    int[] traces = new int[FIRST_CAPACITY];

    /** The tokens in each node, as a linked list that starts with the best. */
    private final int[] firsts;

    private int[] nexts = new int[FIRST_CAPACITY];

    Tokens(int nodeCount) {
        firsts = new int[nodeCount];
        Arrays.fill(firsts, NONE);
    }

    void clear() {
        for (int token = 0; token < count; token++) {
            firsts[nodes[token]] = NONE;
        }
        count = 0;
    }

    /** How far a token is below the best in its node. */
    double shortfall(int token) {
        return scores[firsts[nodes[token]]] - scores[token];
    }

    /**
     * The narrowest beam below {@code best} that holds so many tokens, from a histogram of their scores; at most
     * {@code width}.
     */
    double beamHolding(double wanted, double best, double width) {
        if (count < wanted) {
            return width;
        }
        double scale = BINS / Math.min(width, -LogMath.LOG_ZERO);
        int[] histogram = new int[BINS + 1];
        for (int token = 0; token < count; token++) {
            histogram[Math.min(BINS, (int) ((best - scores[token]) * scale))]++;
        }
        int bins = 0;
        for (int held = 0; bins < BINS && held < wanted; bins++) {
            held += histogram[bins];
        }
        // Under a very wide beam the tokens crowd into the first bins, which then get a finer histogram of their own.
        double beam = bins / scale;
        return bins < BINS / 8 && beam > 1 ? beamHolding(wanted, best, beam) : beam;
    }

    /**
     * Keeps a token, unless its node has a better one with the same history, or one that is better by {@code margin}
     * with any.
     */
    void offer(int node, int history, double score, double lookAhead, int trace, double margin) {
        int best = firsts[node];
        if (best == NONE) {
            firsts[node] = add(node, history);
            set(count - 1, score, lookAhead, trace);
        } else if (score >= scores[best] - margin) {
            int before = NONE;
            int token = best;
            while (token != NONE && histories[token] != history) {
                before = token;
                token = nexts[token];
            }
            if (token == NONE) {
                token = add(node, history);
                nexts[before] = token;
            } else if (score <= scores[token]) {
                return;
            }
            if (before != NONE && score > scores[best]) {
                nexts[before] = nexts[token];
                nexts[token] = best;
                firsts[node] = token;
            }
            set(token, score, lookAhead, trace);
        }
    }

    private void set(int token, double score, double lookAhead, int trace) {
        scores[token] = score;
        lookAheads[token] = lookAhead;
        traces[token] = trace;
    }

    private int add(int node, int history) {
        if (count == nodes.length) {
            grow();
        }
        nodes[count] = node;
        histories[count] = history;
        nexts[count] = NONE;
        return count++;
    }

    private void grow() {
        nodes = Arrays.copyOf(nodes, 2 * count);
        histories = Arrays.copyOf(histories, 2 * count);
        scores = Arrays.copyOf(scores, 2 * count);
        lookAheads = Arrays.copyOf(lookAheads, 2 * count);
        traces = Arrays.copyOf(traces, 2 * count);
        nexts = Arrays.copyOf(nexts, 2 * count);
    }
}
