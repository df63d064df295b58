package org.phonarbor.hmm;

import java.util.Arrays;
import java.util.List;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.math.MixtureMath;

/** Scores states of Gaussian mixtures: ln b = the sum over the streams of their weights times their log densities. */
final class MixtureScorer implements StateScorer {
    private final List<State> states;
    private final MixtureMath math = new MixtureMath();
    private final float[] row = new float[FrameBlocks.SIZE];

    MixtureScorer(List<State> states) {
        this.states = states;
    }

    @Override
    public void score(int state, FrameBlocks frames, int block, float[] out, int offset) {
        List<Mixture> streams = states.get(state).streams();
        if (streams.size() == 1 && streams.get(0).exponent() == 1) {
            streams.get(0).score(math, frames, block, out, offset);
            return;
        }
        Arrays.fill(out, offset, offset + FrameBlocks.SIZE, 0f);
        for (Mixture stream : streams) {
            stream.score(math, frames, block, row, 0);
            for (int f = 0; f < FrameBlocks.SIZE; f++) {
                out[offset + f] += stream.exponent() * row[f];
            }
        }
    }
}
