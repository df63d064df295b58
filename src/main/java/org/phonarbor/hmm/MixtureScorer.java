package org.phonarbor.hmm;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.math.MixtureMath;

/** Scores states of Gaussian mixtures: ln b = the sum over the streams of their weights times their log densities. */
final class MixtureScorer implements StateScorer {
    private final State[] states;

    /** A state's only stream if its weight is 1, and else null: the usual case, with no list on the way. */
    private final @Nullable Mixture[] plain;

    private final MixtureMath math;
    private final float[] row = new float[FrameBlocks.SIZE];

    MixtureScorer(List<State> states, MixtureMath math) {
        this.states = states.toArray(new State[0]);
        this.math = math;
        plain = new Mixture[states.size()];
        for (int state = 0; state < plain.length; state++) {
            List<Mixture> streams = this.states[state].streams();
            if (streams.size() == 1 && streams.get(0).exponent() == 1) {
                plain[state] = streams.get(0);
            }
        }
    }

    @Override
    public void score(int state, FrameBlocks frames, int block, float[] out, int offset) {
        Mixture only = plain[state];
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
}
