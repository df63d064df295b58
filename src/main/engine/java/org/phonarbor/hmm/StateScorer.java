package org.phonarbor.hmm;

import org.phonarbor.math.FrameBlocks;

/** All that forward-backward and Viterbi know of a model's output distributions. */
@FunctionalInterface
public interface StateScorer {
    /** Writes ln b_state(o_t) for each frame t of a block: {@link FrameBlocks#SIZE} values from {@code offset} on. */
    void score(int state, FrameBlocks frames, int block, float[] out, int offset);

    /** As {@link #score}, but it may write nothing, and return false, if no frame's value is above its floor. */
    default boolean scoreAbove(float[] floors, int state, FrameBlocks frames, int block, float[] out, int offset) {
        score(state, frames, block, out, offset);
        return true;
    }
}
