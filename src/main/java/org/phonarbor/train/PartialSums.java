package org.phonarbor.train;

import java.util.Arrays;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.StateGraph;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.math.FrameWeights;
import org.phonarbor.math.GaussianBank;
import org.phonarbor.math.MixtureMath;

/**
 * The statistics of a few utterances, for the states that they touch. They are in single precision, which is what the
 * kernels work in, and few enough to lose nothing before they are added to {@link Statistics}.
 */
final class PartialSums {
    private final AcousticModel model;
    private final int[] offsets;
    private final int[] touched;
    private final double[][] transitionCounts;
    private float[] sums = new float[1 << 14];
    private int touchedCount;
    private int used;

    PartialSums(AcousticModel model) {
        this.model = model;
        offsets = new int[model.states().size()];
        Arrays.fill(offsets, -1);
        touched = new int[offsets.length];
        transitionCounts = Statistics.emptyCounts(model);
    }

    void addFrames(int state, MixtureMath math, FrameBlocks frames, FrameWeights weights) {
        GaussianBank bank = model.states().get(state).bank();
        if (offsets[state] < 0) {
            offsets[state] = used;
            touched[touchedCount++] = state;
            used += bank.momentsLength();
            if (used > sums.length) {
                sums = Arrays.copyOf(sums, 2 * used);
            }
        }
        math.addMoments(bank, frames, weights, sums, offsets[state]);
    }

    void addTransition(StateGraph.Move move, double count) {
        transitionCounts[move.matrix()][
                move.from() * model.matrices().get(move.matrix()).size() + move.to()] += count;
    }

    /** Adds these sums to the total, and empties them for reuse. */
    void drainInto(Statistics total) {
        for (int i = 0; i < touchedCount; i++) {
            int state = touched[i];
            model.states().get(state).bank().unpackMoments(sums, offsets[state], total.momentsOf(state));
            offsets[state] = -1;
        }
        for (int matrix = 0; matrix < transitionCounts.length; matrix++) {
            Statistics.addTo(total.countsOf(matrix), transitionCounts[matrix]);
            Arrays.fill(transitionCounts[matrix], 0);
        }
        Arrays.fill(sums, 0, used, 0f);
        touchedCount = 0;
        used = 0;
    }
}
