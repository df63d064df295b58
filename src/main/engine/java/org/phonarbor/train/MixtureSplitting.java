package org.phonarbor.train;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.State;

/**
 * Raises the number of Gaussians in each state by splitting, as HTK's MU command does (The HTK Book, "HMM System
 * Refinement"). The component with the largest weight is replaced by two:
 *
 * <pre>(w, mean, variance) -&gt; (w / 2, mean + 0.2 sd, variance) and (w / 2, mean - 0.2 sd, variance)</pre>
 *
 * Here sd is the standard deviation in each dimension. The density hardly changes, and the offset lets re-estimation
 * move the halves apart.
 */
public final class MixtureSplitting {
    private static final double PERTURBATION = 0.2;

    /**
     * A Gaussian whose GCONST is this many standard deviations below the model's mean has collapsed, and is split last.
     */
    private static final double COLLAPSED_DEVIATIONS = 4;

    private static final double COLLAPSED_PENALTY = 5000;

    private MixtureSplitting() {}

    /**
     * Splits until every state has {@code gaussians} components. A state that has more keeps them. It refuses codebooks
     * and streams.
     */
    public static AcousticModel upTo(AcousticModel model, int gaussians) {
        double[] normalisers = model.states().stream()
                .flatMap(state -> state.components().stream())
                .mapToDouble(component -> component.gaussian().normaliser())
                .toArray();
        double mean = Arrays.stream(normalisers).sum() / normalisers.length;
        double squares =
                Arrays.stream(normalisers).map(x -> (x - mean) * (x - mean)).sum();
        double collapsedBelow = mean - COLLAPSED_DEVIATIONS * Math.sqrt(squares / normalisers.length);
        List<State> states = new ArrayList<>(model.states());
        states.replaceAll(state -> split(state, gaussians, collapsedBelow));
        return model.withParameters(states, model.matrices());
    }

    static State split(State state, int gaussians, double collapsedBelow) {
        if (state.streams().size() > 1 || state.streams().get(0).codebook().isPresent()) {
            throw new IllegalArgumentException(
                    "Splitting would untie the codebook or join the streams of " + state.name());
        }
        List<State.Component> components = new ArrayList<>(state.components());
        // Each split counts against both halves, so that every Gaussian is split once before any is split twice.
        double[] penalties = new double[Math.max(gaussians, components.size())];
        for (int m = 0; m < components.size(); m++) {
            penalties[m] = components.get(m).gaussian().normaliser() < collapsedBelow ? COLLAPSED_PENALTY : 0;
        }
        while (components.size() < gaussians) {
            int heaviest = 0;
            for (int m = 1; m < components.size(); m++) {
                if (components.get(m).weight() - penalties[m]
                        > components.get(heaviest).weight() - penalties[heaviest]) {
                    heaviest = m;
                }
            }
            State.Component parent = components.get(heaviest);
            penalties[heaviest]++;
            penalties[components.size()] = penalties[heaviest];
            components.set(heaviest, half(parent, PERTURBATION));
            components.add(half(parent, -PERTURBATION));
        }
        return new State(state.name(), components);
    }

    private static State.Component half(State.Component parent, double deviations) {
        float[] mean = parent.gaussian().means();
        for (int d = 0; d < mean.length; d++) {
            mean[d] += (float) (deviations * Math.sqrt(parent.gaussian().variance(d)));
        }
        return new State.Component(
                parent.weight() / 2, new Gaussian(mean, parent.gaussian().variances()));
    }
}
