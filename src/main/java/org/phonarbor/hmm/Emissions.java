package org.phonarbor.hmm;

import org.phonarbor.math.FrameBlocks;
import org.phonarbor.math.MixtureMath;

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

    private long blockSerial;
    private int firstReady;
    private int lastReady;

    public Emissions(AcousticModel model, FrameBlocks frames) {
        this(model, frames, new MixtureMath());
    }

    /** Scores with {@code math}, which may keep the component densities for the backward pass. */
    public Emissions(AcousticModel model, FrameBlocks frames, MixtureMath math) {
        scorer = model.newScorer(math);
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
        }
    }
}
