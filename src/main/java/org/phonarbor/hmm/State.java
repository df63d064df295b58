package org.phonarbor.hmm;

import java.util.ArrayList;
import java.util.List;
import org.phonarbor.math.GaussianBank;

/** An emitting state: a named mixture of Gaussians, which several HMMs may share. */
public final class State {
    private final String name;
    private final List<Component> components;
    private final GaussianBank bank;

    /** One Gaussian of the mixture. */
    public record Component(float weight, Gaussian gaussian) {}

    public State(String name, List<Component> components) {
        this.name = name;
        this.components = List.copyOf(components);
        float[] weights = new float[components.size()];
        List<float[]> means = new ArrayList<>(weights.length);
        List<float[]> variances = new ArrayList<>(weights.length);
        for (int m = 0; m < weights.length; m++) {
            weights[m] = components.get(m).weight();
            means.add(components.get(m).gaussian().mean);
            variances.add(components.get(m).gaussian().variance);
        }
        bank = new GaussianBank(weights, means, variances);
    }

    public State(String name, Gaussian only) {
        this(name, List.of(new Component(1, only)));
    }

    /** The name of a state that belongs to one HMM. Emitting states are numbered from 2, as in HTK. */
    public static String nameFor(String hmm, int position) {
        return hmm + "_s" + (position + 2);
    }

    public String name() {
        return name;
    }

    public List<Component> components() {
        return components;
    }

    public GaussianBank bank() {
        return bank;
    }

    public State renamed(String other) {
        return new State(other, components);
    }
}
