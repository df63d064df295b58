package org.phonarbor.hmm;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.math.MixtureMath;

/** Scores states whose streams are mixtures: ln b(o) = sum_s g_s ln b_s(o), with g_s the weight of stream s. */
final class MixtureScorer implements StateScorer {
    private final State[] states;

    /** The fast path: each state's mixture if it has one stream of weight 1, and otherwise null. */
    private final @Nullable Mixture[] singleStreams;

    private final MixtureMath math;
    private final float[] row = new float[FrameBlocks.SIZE];

    MixtureScorer(List<State> states, MixtureMath math) {
        this.states = states.toArray(new State[0]);
        this.math = math;
        singleStreams = new Mixture[states.size()];
        for (int state = 0; state < singleStreams.length; state++) {
            List<Mixture> streams = this.states[state].streams();
            if (streams.size() == 1 && streams.get(0).exponent() == 1) {
                singleStreams[state] = streams.get(0);
            }
        }
    }

    @Override
    public void score(int state, FrameBlocks frames, int block, float[] out, int offset) {
        Mixture only = singleStreams[state];
        if (only != null) {
            only.score(math, frames, block, out, offset);
            return;
        }
        Arrays.fill(out, offset, offset + FrameBlocks.SIZE, 0f);
        for (Mixture stream : states[state].streams()) {
            stream.score(math, frames, block, row, 0);
            for (int f = 0; f < FrameBlocks.SIZE; f++) {
                out[offset + f] += stream.exponent() * row[f];
            }
        }
    }

    @Override
    public boolean scoreAbove(float[] floors, int state, FrameBlocks frames, int block, float[] out, int offset) {
        Mixture only = singleStreams[state];
        return only != null && only.codebook().isEmpty()
                ? math.logLikelihoodsAbove(floors, only.bank(), frames, block, out, offset)
                : StateScorer.super.scoreAbove(floors, state, frames, block, out, offset);
    }
}
