package org.phonarbor.decode;

import org.phonarbor.feature.FrameSource;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Emissions;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.progress.Progress;

/**
 * The log-likelihood ratio, at each frame, between the model's best state and the state that the alignment chose:
 *
 * <pre>max_s ln b_s(o_t) - ln b_aligned(o_t)</pre>
 *
 * A poor recording lowers both terms, and a wrong transcript only the second, so a large ratio points to the
 * transcript. Each thread needs its own.
 */
public final class Misfit {
    private final float[] best = new float[FrameBlocks.SIZE];
    private final FrameBlocks frames = new FrameBlocks();
    private final Emissions emissions;
    private final Progress progress;

    public Misfit(AcousticModel model, Progress progress) {

        emissions = new Emissions(model, frames);
        this.progress = progress;
    }

    public float[] perFrame(Alignment alignment, FrameSource speech) {
        speech.readInto(frames);
        float[] misfit = new float[frames.frames()];
        for (Alignment.PhoneSpan phone : alignment.phones()) {
            progress.checkCancelled();
            for (Alignment.StateSpan span : phone.states()) {
                for (int t = span.start(); t < span.end(); t++) {
                    emissions.moveTo(t);
                    if (t % FrameBlocks.SIZE == 0) {
                        emissions.bestOf(t, best);
                    }
                    misfit[t] = best[t % FrameBlocks.SIZE] - emissions.of(span.state(), t);
                }
            }
        }
        return misfit;
    }
}
