package org.phonarbor.hmm;

import java.util.Arrays;
import java.util.List;
import org.phonarbor.math.GaussianBank;

/** Gaussians that several states share, each with weights of its own. Two codebooks are the same only if identical. */
public final class Codebook {
    private final String name;
    private final Slice slice;
    private final List<Gaussian> gaussians;
    private final GaussianBank bank;

    public Codebook(String name, Slice slice, List<Gaussian> gaussians) {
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

    GaussianBank bank() {
        return bank;
    }
}
