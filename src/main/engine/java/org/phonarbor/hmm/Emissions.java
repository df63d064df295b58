package org.phonarbor.hmm;

import org.phonarbor.math.FrameBlocks;
import org.phonarbor.math.MixtureMath;
import org.phonarbor.math.ScaledLikelihood;

/**
 * A cache of the output log probabilities ln b_state(o_t) for the current <a
 * href="package-summary.html#glossary">block</a> of frames. A state is scored when the search first reaches it in that
 * block, and once however many nodes share it.
 */
public final class Emissions {
    private final StateScorer scorer;
    private final FrameBlocks frames;
    private final float[] scores;
    /** The {@link #blockSerial} at which each state was last scored, so that the cache never has to be cleared. */
    private final long[] scoredIn;

    private final MixtureMath math;

    /** The scores as {@link ScaledLikelihood}s; empty until they are asked for. */
    private int[] scaled = {};

    private long blockSerial;
    private int firstReady;
    private int lastReady;

    public Emissions(AcousticModel model, FrameBlocks frames) {
        this(model, frames, new MixtureMath());
    }

    /** Scores with {@code math}, which may keep the component densities for the backward pass. */
    public Emissions(AcousticModel model, FrameBlocks frames, MixtureMath math) {
        scorer = model.newScorer(math);
        this.math = math;
        this.frames = frames;
        scores = new float[model.states().size() * FrameBlocks.SIZE];
        scoredIn = new long[model.states().size()];
    }

    /** Goes on to a frame. Frames must come in order, from 0. */
    public void moveTo(int t) {
        if (t % FrameBlocks.SIZE == 0) {
            blockSerial++;
        }
    }

    /** ln b_state(o_t), for the frame of the last {@link #moveTo}. */
    public float of(int state, int t) {
        score(state, t / FrameBlocks.SIZE);
        return get(state, t);
    }

    /**
     * Raises each value to the highest ln b of any state at that frame of the block of the last {@link #moveTo}. The
     * higher the values are to begin with, the fewer states are scored in full.
     */
    public void raiseToBest(int t, float[] best) {
        for (int state = 0; state < scoredIn.length; state++) {
            int row = state * FrameBlocks.SIZE;
            if (scoredIn[state] == blockSerial
                    || scorer.scoreAbove(best, state, frames, t / FrameBlocks.SIZE, scores, row)) {
                raise(best, row);
            }
        }
    }

    private void raise(float[] best, int row) {
        for (int f = 0; f < FrameBlocks.SIZE; f++) {
            if (scores[row + f] > best[f]) {
                best[f] = scores[row + f];
            }
        }
    }

    /** Makes frame {@code t} ready for the nodes {@code first} to {@code last}. Frames must come in order, from 0. */
    void prepare(StateGraph graph, int t, int first, int last) {
        if (t % FrameBlocks.SIZE == 0) {
            blockSerial++;
            firstReady = first;
            lastReady = first - 1;
        }
        while (lastReady < last) {
            score(graph.state(++lastReady), t / FrameBlocks.SIZE);
        }
        while (firstReady > first) {
            score(graph.state(--firstReady), t / FrameBlocks.SIZE);
        }
    }

    /** A row per state, which is filled from now on whenever that state is scored. */
    int[] scaledRows() {
        if (scaled.length == 0) {
            scaled = new int[scores.length];
        }
        return scaled;
    }

    FrameBlocks frames() {
        return frames;
    }

    /** ln b_state(o_t), for a state that has been scored in this block already. */
    float get(int state, int t) {
        return scores[state * FrameBlocks.SIZE + (t & (FrameBlocks.SIZE - 1))];
    }

    private void score(int state, int block) {
        if (scoredIn[state] != blockSerial) {
            scoredIn[state] = blockSerial;
            scorer.score(state, frames, block, scores, state * FrameBlocks.SIZE);
            if (scaled.length > 0) {
                math.scale(scores, scaled, state * FrameBlocks.SIZE);
            }
        }
    }
}
