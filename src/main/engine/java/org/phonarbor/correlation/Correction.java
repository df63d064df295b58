package org.phonarbor.correlation;

import org.phonarbor.math.FrameBlocks;

/** What a constraint adds to a state's log likelihoods, on the frames of one utterance. */
interface Correction {
    /** Starts on a new utterance, with the tables that apply to it. */
    void begin(FrameBlocks frames, PairTables tables);

    /**
     * Adds to the scores of a block, whose first frame is at {@code offset}, for its frames {@code from} to before
     * {@code to}.
     */
    void add(int state, String table, int block, int from, int to, float[] scores, int offset);
}
