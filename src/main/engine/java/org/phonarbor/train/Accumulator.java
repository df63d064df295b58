package org.phonarbor.train;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.phonarbor.hmm.Posteriors;
import org.phonarbor.hmm.StateGraph;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.math.FrameWeights;
import org.phonarbor.math.MixtureMath;

/**
 * Accumulates one utterance's statistics from its posteriors. It collects the posteriors of a block of frames, so that
 * the kernel can add them in one call per node. Each thread needs its own.
 */
final class Accumulator implements Posteriors {
    private static final int ROW = FrameBlocks.SIZE;
    private static final int ROW_BITS = Integer.numberOfTrailingZeros(ROW);

    /** Smaller weights would only produce slow denormal numbers. */
    private static final double MIN_WEIGHT = 1e-14;

    private final FrameBlocks frames;
    private final MixtureMath math;
    private final FrameWeights weights = new FrameWeights();

    /** The posteriors in the current block, by node and frame. */
    private float[] gammas = new float[0];

    /**
     * By node, a bit for each frame of the block: whether it has a posterior, and whether that is large enough to
     * count.
     */
    private int[] visited = new int[0];

    private int[] counted = new int[0];
    private double[] arcCounts = new double[0];

    /** The first and the last frame of the utterance at which each node had a posterior. */
    private int[] firstVisits = new int[0];

    private int[] lastVisits = new int[0];
    private int block;
    private int firstNode = Integer.MAX_VALUE;
    private int lastNode;
    private @Nullable StateGraph graph;
    private @Nullable PartialSums sums;

    private final double minPosterior;

    /** Posteriors below exp(-{@code cutoff}) are left out of the states' statistics. */
    Accumulator(FrameBlocks frames, MixtureMath math, double cutoff) {
        this.math = math;
        this.frames = frames;
        minPosterior = Math.max(MIN_WEIGHT, Math.exp(-cutoff));
    }

    /** Runs the backward pass and adds what it finds to {@code into}. */
    void accumulate(ForwardBackward algorithm, StateGraph utterance, double logP, PartialSums into) {
        graph = utterance;
        sums = into;
        if (visited.length < utterance.end()) {
            visited = new int[2 * utterance.end()];
            counted = new int[visited.length];
            gammas = new float[visited.length * ROW];
            firstVisits = new int[visited.length];
            lastVisits = new int[visited.length];
        }
        Arrays.fill(firstVisits, 0, utterance.end(), Integer.MAX_VALUE);
        Arrays.fill(lastVisits, 0, utterance.end(), -1);
        if (arcCounts.length < utterance.arcCount()) {
            arcCounts = new double[2 * utterance.arcCount()];
        }
        algorithm.backward(utterance, logP, this);
        flushBlock();
        for (int arc = 0; arc < utterance.arcCount(); arc++) {
            for (StateGraph.Move move = utterance.moves(arc); move != null; move = move.before()) {
                into.addTransition(move, arcCounts[arc]);
            }
            arcCounts[arc] = 0;
        }
    }

    /** Records the frames at which the last utterance occupied each node, as its band for later iterations. */
    void recordBand(Bands bands, String id) {
        bands.update(id, firstVisits, lastVisits, requireNonNull(graph), frames.frames());
    }

    @Override
    public void node(int t, int node, double posterior) {
        if (t >>> ROW_BITS != block) {
            flushBlock();
            block = t >>> ROW_BITS;
        }
        visited[node] |= 1 << t;
        if (posterior >= minPosterior) {
            gammas[node * ROW + (t & ROW - 1)] = (float) posterior;
            counted[node] |= 1 << t;
        }
        firstNode = Math.min(firstNode, node);
        lastNode = Math.max(lastNode, node);
    }

    @Override
    public void arc(int arc, double posterior) {
        arcCounts[arc] += posterior;
    }

    private void flushBlock() {
        for (int node = firstNode; node <= lastNode; node++) {
            if (visited[node] != 0) {
                firstVisits[node] = block * ROW + Integer.numberOfTrailingZeros(visited[node]);
                lastVisits[node] = Math.max(lastVisits[node], block * ROW + endOf(visited[node]) - 1);
                visited[node] = 0;
            }
            if (counted[node] != 0) {
                int first = Integer.numberOfTrailingZeros(counted[node]);
                weights.set(block, first, endOf(counted[node]), gammas, node * ROW);
                requireNonNull(sums).addFrames(requireNonNull(graph).state(node), math, frames, weights);
                Arrays.fill(gammas, node * ROW, (node + 1) * ROW, 0f);
                counted[node] = 0;
            }
        }
        firstNode = Integer.MAX_VALUE;
        lastNode = 0;
    }

    private static int endOf(int bits) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(bits);
    }
}
