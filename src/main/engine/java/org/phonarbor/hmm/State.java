package org.phonarbor.hmm;

import java.util.List;

/** An emitting state: a named mixture of Gaussians, or one for each stream. Several HMMs may share it. */
public final class State {
    private final String name;
    private final List<Mixture> streams;

    /** One Gaussian of the mixture. */
    public record Component(float weight, Gaussian gaussian) {}

    private State(List<Mixture> streams, String name) {
        this.name = name;
        this.streams = List.copyOf(streams);
    }

    public State(String name, List<Component> components) {
        this(List.of(Mixture.of(Slice.whole(components.get(0).gaussian().dimension()), 1, components)), name);
    }

    public State(String name, Gaussian only) {
        this(name, List.of(new Component(1, only)));
    }

    /** A state whose density is the product of its streams' densities. */
    public static State ofStreams(String name, List<Mixture> streams) {
        return new State(streams, name);
    }

    /** The name of a state that belongs to one HMM. Emitting states are numbered from 2, as in HTK. */
    public static String nameFor(String hmm, int position) {
        return hmm + "_s" + (position + 2);
    }

    public String name() {
        return name;
    }

    public List<Mixture> streams() {
        return streams;
    }

    /**
     * Its Gaussians, over whole vectors. With several streams these are the first stream's, completed by the mean and
     * variance of each other stream.
     */
    public List<Component> components() {
        List<Component> first = streams.get(0).components();
        if (streams.size() == 1) {
            return first;
        }
        List<Gaussian> pooled = streams.stream().map(Mixture::pooled).toList();
        return first.stream()
                .map(part -> new Component(part.weight(), completed(part.gaussian(), pooled)))
                .toList();
    }

    public State renamed(String other) {
        return new State(streams, other);
    }

    private Gaussian completed(Gaussian first, List<Gaussian> pooled) {
        float[] mean = new float[streams.get(0).slice().dimension()];
        float[] variance = new float[mean.length];
        for (int s = 0; s < streams.size(); s++) {
            List<Integer> indices = streams.get(s).slice().indices();
            Gaussian part = s == 0 ? first : pooled.get(s);
            for (int d = 0; d < indices.size(); d++) {
                mean[indices.get(d)] = part.mean(d);
                variance[indices.get(d)] = part.variance(d);
            }
        }
        return new Gaussian(mean, variance);
    }
}
