package org.phonarbor.hmm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.phonarbor.math.GaussianBank;

/**
 * Gaussians that several states share, each state with its own weights, as in tied-mixture and discrete HMMs. A
 * discrete codebook is a vector quantiser: a frame is replaced by the code of its nearest mean, and the variances only
 * scale the distance. Codebooks are compared by identity.
 */
public final class Codebook {
    private final String name;
    private final Slice slice;
    private final List<Gaussian> gaussians;
    private final GaussianBank bank;

    private final boolean discrete;

    public Codebook(String name, Slice slice, List<Gaussian> gaussians) {
        this(name, slice, gaussians, false);
    }

    public Codebook(String name, Slice slice, List<Gaussian> gaussians, boolean discrete) {
        this.discrete = discrete;
        this.name = name;
        this.slice = slice;
        this.gaussians = List.copyOf(gaussians);
        float[] ones = new float[gaussians.size()];
        Arrays.fill(ones, 1);
        bank = slice.bankOf(ones, gaussians);
    }

    /** In a model file, its Gaussians have this name followed by their numbers. */
    public String name() {
        return name;
    }

    public Slice slice() {
        return slice;
    }

    public List<Gaussian> gaussians() {
        return gaussians;
    }

    public boolean isDiscrete() {
        return discrete;
    }

    /** A vector quantiser with these means as centroids. Distances are scaled by the average of the variances. */
    public Codebook asDiscrete() {
        if (discrete) {
            return this;
        }
        float[] variance = new float[slice.size()];
        for (Gaussian gaussian : gaussians) {
            IntStream.range(0, variance.length).forEach(d -> variance[d] += gaussian.variance(d) / gaussians.size());
        }
        List<Gaussian> centroids = new ArrayList<>(gaussians);
        centroids.replaceAll(gaussian -> new Gaussian(gaussian.mean, variance));
        return new Codebook(name, slice, centroids, true);
    }

    /** A codebook of this name and stream, with another Gaussian for each number. */
    public Codebook with(IntFunction<Gaussian> replacement) {
        return new Codebook(
                name,
                slice,
                IntStream.range(0, gaussians.size()).mapToObj(replacement).toList());
    }

    public GaussianBank bank() {
        return bank;
    }
}
