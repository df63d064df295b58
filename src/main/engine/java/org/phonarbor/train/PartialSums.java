package org.phonarbor.train;

import java.util.Arrays;
import java.util.BitSet;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Mixture;
import org.phonarbor.hmm.StateGraph;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.math.FrameWeights;
import org.phonarbor.math.MixtureMath;

/**
 * The statistics of a few utterances, for the states that they touch. The sums are in single precision, as the kernels
 * are, and so are moved into the double-precision {@link Statistics} before rounding can build up.
 */
final class PartialSums {
    private final AcousticModel model;
    private final MixtureIndex index;

    /** The offset in {@link #sums} of each mixture's moments; -1 if it is untouched or another mixture holds them. */
    private final int[] momentOffsets;

    /** The offset in {@link #sums} of each tied mixture's component occupancies; -1 if it has none yet. */
    private final int[] countOffsets;

    private final BitSet touched = new BitSet();
    private final double[][] transitionCounts;
    private float[] sums = new float[1 << 14];
    private int used;

    PartialSums(AcousticModel model, MixtureIndex index) {
        this.model = model;
        this.index = index;
        momentOffsets = new int[index.size()];
        Arrays.fill(momentOffsets, -1);
        countOffsets = momentOffsets.clone();
        transitionCounts = Statistics.emptyCounts(model);
    }

    void addFrames(int state, MixtureMath math, FrameBlocks frames, FrameWeights weights) {
        for (int m = index.firstOf(state); m < index.firstOf(state + 1); m++) {
            Mixture mixture = index.get(m);
            if (mixture.isDiscrete()) {
                int counts = allocate(countOffsets, m, mixture.size());
                math.addCodeCounts(mixture.bank(), frames, weights, sums, counts);
                continue;
            }
            int moments =
                    allocate(momentOffsets, index.ownerOf(m), mixture.bank().momentsLength());
            if (index.isTied(m)) {
                int counts = allocate(countOffsets, m, mixture.size());
                math.addTiedMoments(mixture.bank(), mixture.weights(), frames, weights, sums, moments, counts);
            } else {
                math.addMoments(mixture.bank(), frames, weights, sums, moments);
            }
        }
    }

    private int allocate(int[] offsets, int mixture, int length) {
        if (offsets[mixture] < 0) {
            offsets[mixture] = used;
            touched.set(mixture);
            used += length;
            if (used > sums.length) {
                sums = Arrays.copyOf(sums, 2 * used);
            }
        }
        return offsets[mixture];
    }

    void addTransition(StateGraph.Move move, double count) {
        transitionCounts[move.matrix()][
                move.from() * model.matrices().get(move.matrix()).size() + move.to()] += count;
    }

    /** Adds these sums to the total, and empties them for reuse. */
    void drainInto(Statistics total) {
        for (int m = touched.nextSetBit(0); m >= 0; m = touched.nextSetBit(m + 1)) {
            if (momentOffsets[m] >= 0) {
                index.get(m).bank().unpackMoments(sums, momentOffsets[m], total.momentsOf(m));
            }
            for (int g = 0; countOffsets[m] >= 0 && g < index.get(m).size(); g++) {
                total.tiedCountsOf(m)[g] += sums[countOffsets[m] + g];
            }
            momentOffsets[m] = -1;
            countOffsets[m] = -1;
        }
        for (int matrix = 0; matrix < transitionCounts.length; matrix++) {
            for (int cell = 0; cell < transitionCounts[matrix].length; cell++) {
                total.transitionCountsOf(matrix)[cell] += transitionCounts[matrix][cell];
            }
            Arrays.fill(transitionCounts[matrix], 0);
        }
        Arrays.fill(sums, 0, used, 0f);
        touched.clear();
        used = 0;
    }
}
