package org.phonarbor.train;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.GaussianStatistics;
import org.phonarbor.hmm.State;
import org.phonarbor.lexicon.PhoneLikeness;
import org.phonarbor.lexicon.Phones;

/**
 * Draws the Gaussians of phones with little speech towards what the other phones suggest. With n a Gaussian's occupancy
 * and tau the strength, both in frames:
 *
 * <pre>
 * variance' = (n variance + tau pooled) / (n + tau)
 * mean'     = (n mean + tau / 2 prior) / (n + tau / 2)
 * </pre>
 *
 * The pooled variance is that within all phone states. The prior is the mean of the same state in the other phones,
 * each weighted by its {@link PhoneLikeness}; only monophones have one. Silence is left as it is.
 */
public final class Smoothing {
    /** A phone counts towards a prior with at most so many frames, or the commonest phones would make every prior. */
    private static final double MAX_PRIOR_FRAMES = 100;

    /** The mean of all speech is part of every prior, for a phone that is like no other. */
    private static final double GLOBAL_FRAMES = 2;

    private final AcousticModel model;
    private final double[] occupancy;
    private final double strength;

    /** Over the Gaussians of all phone states, each weighted by its occupancy. */
    private final GaussianStatistics means;

    private final GaussianStatistics variances;

    private Smoothing(AcousticModel model, double[] occupancy, double strength) {
        this.model = model;
        this.occupancy = occupancy;
        this.strength = strength;
        means = new GaussianStatistics(model.dimension());
        variances = new GaussianStatistics(model.dimension());
    }

    /** Smooths a model that has just been re-estimated. One with codebooks or several streams stays as it is. */
    public static AcousticModel apply(AcousticModel model, double[] occupancy, double strength) {
        return strength == 0 || model.slices().size() > 1 || !model.codebooks().isEmpty()
                ? model
                : new Smoothing(model, occupancy, strength).run();
    }

    /** Draws each Gaussian towards its own earlier value. The weights and the transitions stay as they were. */
    public static AcousticModel towards(
            AcousticModel earlier, AcousticModel model, double[] occupancy, double strength) {
        List<State> states = new ArrayList<>(earlier.states());
        for (int index = 0; index < states.size(); index++) {
            List<State.Component> old = states.get(index).components();
            List<State.Component> learnt = model.states().get(index).components();
            if (old.size() == learnt.size() && states.get(index).streams().size() == 1) {
                List<State.Component> components = new ArrayList<>();
                for (int m = 0; m < old.size(); m++) {
                    List<Gaussian> both =
                            List.of(old.get(m).gaussian(), learnt.get(m).gaussian());
                    double frames = occupancy[index] * learnt.get(m).weight();
                    components.add(new State.Component(
                            old.get(m).weight(), GaussianStatistics.merged(both, strength, frames)));
                }
                states.set(index, new State(states.get(index).name(), components));
            }
        }
        return earlier.withParameters(states, earlier.matrices());
    }

    private AcousticModel run() {
        SortedMap<Integer, String> phones = new TreeMap<>(model.hmms().phonesOfStates());
        phones.values().removeIf(Phones::isPause);
        for (int state : phones.keySet()) {
            for (State.Component component : model.states().get(state).components()) {
                means.add(component.gaussian().means(), occupancy[state] * component.weight());
                variances.add(component.gaussian().variances(), occupancy[state] * component.weight());
            }
        }
        if (means.occupancy() == 0) {
            return model;
        }
        Map<Integer, GaussianStatistics> priors = model.hmms().isContextDependent() ? Map.of() : priors();
        List<State> states = new ArrayList<>(model.states());
        phones.keySet().forEach(state -> states.set(state, smoothed(state, priors.get(state))));
        return model.withParameters(states, model.matrices());
    }

    private Map<Integer, GaussianStatistics> priors() {
        PhoneLikeness likeness = new PhoneLikeness(model.hmms().phones());
        float[] globalMean =
                Gaussian.of(model.dimension(), means::mean, variances::mean).means();
        Map<Integer, GaussianStatistics> priors = new HashMap<>();
        model.hmms().named().forEach((phone, hmm) -> {
            GaussianStatistics[] own = new GaussianStatistics[hmm.length()];
            Arrays.setAll(own, position -> new GaussianStatistics(model.dimension()));
            model.hmms().named().forEach((otherPhone, other) -> {
                // Models of other lengths are whole words, whose spelling says nothing of a state.
                boolean comparable = !other.equals(hmm)
                        && hmm.length() == FlatStart.EMITTING_STATES
                        && other.length() == hmm.length();
                double alike = comparable ? likeness.between(phone, otherPhone) : 0;
                for (int position = 0; alike > 0 && position < hmm.length(); position++) {
                    double frames = occupancy[other.state(position)];
                    double weight = alike * frames / (1 + frames / MAX_PRIOR_FRAMES);
                    for (State.Component component :
                            model.stateOf(other, position).components()) {
                        own[position].add(component.gaussian().means(), weight * component.weight());
                    }
                }
            });
            for (int position = 0; position < hmm.length(); position++) {
                own[position].add(globalMean, GLOBAL_FRAMES);
                priors.put(hmm.state(position), own[position]);
            }
        });
        return priors;
    }

    private State smoothed(int index, @Nullable GaussianStatistics prior) {
        State state = model.states().get(index);
        List<State.Component> components = new ArrayList<>();
        for (State.Component component : state.components()) {
            double n = occupancy[index] * component.weight();
            float[] mean = component.gaussian().means();
            float[] variance = component.gaussian().variances();
            for (int d = 0; d < mean.length; d++) {
                variance[d] = (float) ((n * variance[d] + strength * variances.mean(d)) / (n + strength));
                if (prior != null) {
                    double tau = Math.min(strength / 2, prior.occupancy());
                    mean[d] = (float) ((n * mean[d] + tau * prior.mean(d)) / (n + tau));
                }
            }
            components.add(new State.Component(component.weight(), new Gaussian(mean, variance)));
        }
        return new State(state.name(), components);
    }
}
