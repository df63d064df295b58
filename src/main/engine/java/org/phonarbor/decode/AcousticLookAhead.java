package org.phonarbor.decode;

import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Emissions;
import org.phonarbor.math.FrameBlocks;

/**
 * The output log probabilities of every state, with an estimate of how well the coming frames can go on from each. The
 * estimate is a backward Viterbi pass over {@link StateSuccessors}. It lets the beam drop a wrong phone at its first
 * frame, where most tokens are, and has no part in the final score. Each thread needs its own.
 */
final class AcousticLookAhead {
    /** The frames beyond a block that its estimates see. */
    private static final int OVERLAP = 12;

    /** No estimate is lower, however impossible the frames. */
    private static final int FLOOR = -10_000_000;

    /**
     * What a state loses if the speech cannot end in it. It is finite, so that it can be taken out of a score again.
     */
    private static final float DEAD_END = -1e4f;

    private final Emissions emissions;
    private final FrameBlocks frames;
    private final StateSuccessors graph;
    private final int step;

    /** By frame and state, for the present block and the next. */
    private final float[][] outputs;

    private final float[][] futures;
    private final float[][] leavings;
    private final int[] totals;
    private final int[] bests;
    private final float[] unused;

    /** @param step the log weight of going on to another state, which stands for the cost of the words */
    AcousticLookAhead(AcousticModel model, FrameBlocks frames, StateSuccessors graph, double step) {
        emissions = new Emissions(model, frames);
        this.frames = frames;
        this.graph = graph;
        this.step = (int) step;
        outputs = new float[2 * FrameBlocks.SIZE][model.states().size()];
        futures = new float[outputs.length][model.states().size()];
        leavings = new float[outputs.length][model.states().size()];
        totals = new int[model.states().size()];
        unused = new float[totals.length];
        bests = new int[graph.sets.length];
    }

    /** Goes on to a frame. Frames must come in order, from 0. */
    void moveTo(int t) {
        if (t == 0) {
            score(0);
        }
        if (t % FrameBlocks.SIZE == 0) {
            score(t + FrameBlocks.SIZE);
            int last = Math.min(frames.frames(), t + FrameBlocks.SIZE + OVERLAP) - 1;
            for (int state : graph.states) {
                futures(last)[state] = last + 1 < frames.frames() || graph.finals.get(state) ? 0 : DEAD_END;
            }
            for (int frame = last; frame >= t; frame--) {
                stepBack(frame, frame > t);
            }
        }
    }

    /** ln b(o_t), by state. */
    float[] outputs(int t) {
        return outputs[t % outputs.length];
    }

    /** The estimate for the frames after {@code t}, by the state that emits {@code t}. */
    float[] futures(int t) {
        return futures[t % outputs.length];
    }

    /** The most that output and future at {@code t} can add to a token, by the state that it has just left. */
    float[] leavings(int t) {
        return leavings[t % outputs.length];
    }

    private void score(int first) {
        emissions.moveTo(first);
        for (int t = first; t < Math.min(frames.frames(), first + FrameBlocks.SIZE); t++) {
            float[] output = outputs(t);
            for (int state : graph.states) {
                output[state] = emissions.of(state, t);
            }
        }
    }

    /**
     * Works in whole numbers, whose maximum needs no branch. They are rounded up, so that {@link #leavings} stays a
     * bound.
     */
    private void stepBack(int t, boolean goesOn) {
        float[] output = outputs(t);
        float[] future = futures(t);
        for (int state : graph.states) {
            totals[state] = (int) (output[state] + future[state]) + 1;
        }
        for (int set = 0; set < bests.length; set++) {
            int best = Integer.MIN_VALUE;
            for (int next : graph.sets[set]) {
                best = Math.max(best, totals[next]);
            }
            bests[set] = best;
        }
        float[] leaving = leavings(t);
        float[] earlier = goesOn ? futures(t - 1) : unused;
        for (int state : graph.states) {
            int best = Math.max(FLOOR, bests[graph.setOf[state]]);
            leaving[state] = best;
            earlier[state] = Math.max(totals[state], best + step);
        }
    }
}
