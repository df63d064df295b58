package org.phonarbor.train;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.GaussianStatistics;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.hmm.State;
import org.phonarbor.math.FrameBlocks;

/**
 * Deterministic annealing (Ueda and Nakano 1998, "Deterministic annealing EM algorithm"). In iteration i, counted from
 * 0, the expectation step sees the output densities raised to a small power that grows:
 *
 * <pre>b_j(o_t)^beta,  beta = min(1, 0.03 * 1.35^i)</pre>
 *
 * Many alignments then stay likely, so an early mistake is not learnt. In the first half, the states of a phone also
 * share one Gaussian, which keeps its first and last state from settling on a part of the neighbouring phone.
 */
public final class Annealing {
    public static final int ITERATIONS = 12;
    private static final double FIRST_POWER = 0.03;
    private static final double GROWTH = 1.35;

    private Annealing() {}

    /** The model as the expectation step of an iteration, counted from 1, sees it. */
    public static AcousticModel softened(AcousticModel model, int iteration) {
        float power = (float) Math.min(1, FIRST_POWER * StrictMath.pow(GROWTH, iteration - 1));
        return model.withConstraint((same, plain) -> (state, frames, block, out, offset) -> {
            plain.score(state, frames, block, out, offset);
            for (int f = offset; f < offset + FrameBlocks.SIZE; f++) {
                out[f] *= power;
            }
        });
    }

    public static boolean poolsStates(int iteration) {
        return iteration <= ITERATIONS / 2;
    }

    /**
     * Gives all the states of each phone the mean and variance of their frames together.
     *
     * @param occupancy the frames of each state, which are pooled in place
     */
    public static AcousticModel pooled(AcousticModel model, double[] occupancy) {
        List<State> states = new ArrayList<>(model.states());
        for (Hmm hmm : model.hmms().named().values()) {
            List<Gaussian> parts = new ArrayList<>();
            DoubleStream.Builder shares = DoubleStream.builder();
            double frames = 0;
            for (int state : hmm.states().toArray()) {
                for (State.Component component : states.get(state).components()) {
                    parts.add(component.gaussian());
                    shares.add(occupancy[state] * component.weight());
                    frames += occupancy[state] * component.weight();
                }
            }
            if (frames > 0) {
                Gaussian all = GaussianStatistics.merged(parts, shares.build().toArray());
                for (int state : hmm.states().toArray()) {
                    // A mixture that absorbs noises keeps its Gaussians.
                    if (states.get(state).components().size() == 1) {
                        states.set(state, new State(states.get(state).name(), all));
                        occupancy[state] = frames;
                    }
                }
            }
        }
        return model.withParameters(states, model.matrices());
    }
}
