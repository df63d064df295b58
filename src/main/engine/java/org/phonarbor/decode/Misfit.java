package org.phonarbor.decode;

import java.util.Arrays;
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

    /** The log density of the best state at each frame of the last speech. */
    private float[] highest = {};

    public Misfit(AcousticModel model, Progress progress) {
        emissions = new Emissions(model, frames);
        this.progress = progress;
    }

    public float[] perFrame(Alignment alignment, FrameSource speech) {
        speech.readInto(frames);
        highest = new float[frames.frames()];
        return measure(alignment, true);
    }

    /** The same for another alignment of the last speech. That spares finding the best states again. */
    public float[] again(Alignment alignment) {
        return measure(alignment, false);
    }

    private float[] measure(Alignment alignment, boolean isNew) {
        int[] states = new int[frames.frames()];
        for (Alignment.PhoneSpan phone : alignment.phones()) {
            phone.states().forEach(span -> Arrays.fill(states, span.start(), span.end(), span.state()));
        }
        float[] misfit = new float[states.length];
        for (int first = 0; first < states.length; first += FrameBlocks.SIZE) {
            progress.checkCancelled();
            int end = Math.min(first + FrameBlocks.SIZE, states.length);
            emissions.moveTo(first);
            // No state is worth scoring for the frames that pad the last block.
            Arrays.fill(best, Float.POSITIVE_INFINITY);
            for (int t = first; t < end; t++) {
                best[t - first] = emissions.of(states[t], t);
            }
            if (isNew) {
                emissions.raiseToBest(first, best);
                System.arraycopy(best, 0, highest, first, end - first);
            }
            for (int t = first; t < end; t++) {
                misfit[t] = highest[t] - emissions.of(states[t], t);
            }
        }
        return misfit;
    }
}
