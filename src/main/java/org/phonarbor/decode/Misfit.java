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
    private final int states;
    private final FrameBlocks frames = new FrameBlocks();
    private final Emissions emissions;
    private final Progress progress;

    public Misfit(AcousticModel model, Progress progress) {
        states = model.states().size();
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
                    misfit[t] = bestAt(t) - emissions.of(span.state(), t);
                }
            }
        }
        return misfit;
    }

    private float bestAt(int t) {
        float best = Float.NEGATIVE_INFINITY;
        for (int state = 0; state < states; state++) {
            float score = emissions.of(state, t);
            best = score > best ? score : best;
        }
        return best;
    }
}
