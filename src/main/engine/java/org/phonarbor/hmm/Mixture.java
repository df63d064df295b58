package org.phonarbor.hmm;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.math.GaussianBank;
import org.phonarbor.math.MixtureMath;

/**
 * The output density of one stream of a state, a Gaussian mixture:
 *
 * <pre>b(o) = sum_m w_m N(o; mean_m, variance_m)</pre>
 *
 * The Gaussians are its own, or those of a shared {@link Codebook}. Over a discrete codebook, b(o) is the weight of the
 * code that is nearest to o.
 */
public final class Mixture {
    private final Slice slice;
    private final float exponent;
    private final float[] weights;
    private final List<Gaussian> gaussians;
    private final @Nullable Codebook codebook;
    private final GaussianBank bank;

    /** Empty unless the codebook is discrete. */
    private final float[] logWeights;

    private Mixture(
            Slice slice, float exponent, float[] weights, List<Gaussian> gaussians, @Nullable Codebook codebook) {
        for (float weight : weights) {
            if (!(weight >= 0 && Float.isFinite(weight)) || !Float.isFinite(exponent)) {
                throw new IllegalArgumentException("weight " + weight + ", stream weight " + exponent);
            }
        }
        this.slice = slice;
        this.exponent = exponent;
        this.weights = weights;
        this.gaussians = gaussians;
        this.codebook = codebook;
        bank = codebook == null ? slice.bankOf(weights, gaussians) : codebook.bank();
        logWeights = new float[isDiscrete() ? weights.length : 0];
        for (int m = 0; m < logWeights.length; m++) {
            logWeights[m] = (float) Math.log(Math.max(weights[m], Float.MIN_NORMAL));
        }
    }

    /**
     * A mixture that owns its Gaussians. {@code exponent} is the stream weight: the power to which its density is
     * raised.
     */
    public static Mixture of(Slice slice, float exponent, List<State.Component> components) {
        float[] weights = new float[components.size()];
        Gaussian[] gaussians = new Gaussian[weights.length];
        for (int m = 0; m < weights.length; m++) {
            weights[m] = components.get(m).weight();
            gaussians[m] = components.get(m).gaussian();
        }
        return new Mixture(slice, exponent, weights, List.of(gaussians), null);
    }

    /** A tied mixture, with one weight for each Gaussian of the codebook. The array is not copied. */
    public static Mixture over(Codebook codebook, float exponent, float[] weights) {
        return new Mixture(codebook.slice(), exponent, weights, codebook.gaussians(), codebook);
    }

    public Slice slice() {
        return slice;
    }

    public float exponent() {
        return exponent;
    }

    public int size() {
        return weights.length;
    }

    public float[] weights() {
        return weights.clone();
    }

    public Optional<Codebook> codebook() {
        return Optional.ofNullable(codebook);
    }

    public boolean isDiscrete() {
        return codebook != null && codebook.isDiscrete();
    }

    public List<Gaussian> gaussians() {
        return gaussians;
    }

    public List<State.Component> components() {
        State.Component[] components = new State.Component[size()];
        for (int m = 0; m < components.length; m++) {
            components[m] = new State.Component(weights[m], gaussians.get(m));
        }
        return List.of(components);
    }

    /** The Gaussians that are scored: its own with their weights, or the codebook's without. */
    public GaussianBank bank() {
        return bank;
    }

    /** The one Gaussian with the mixture's mean and variance. */
    public Gaussian pooled() {
        float[] mean = new float[slice.size()];
        float[] variance = new float[slice.size()];
        for (int m = 0; m < size(); m++) {
            for (int d = 0; d < mean.length; d++) {
                mean[d] += weights[m] * gaussians.get(m).mean(d);
            }
        }
        for (int m = 0; m < size(); m++) {
            for (int d = 0; d < mean.length; d++) {
                float offset = gaussians.get(m).mean(d) - mean[d];
                variance[d] += weights[m] * (gaussians.get(m).variance(d) + offset * offset);
            }
        }
        return new Gaussian(mean, variance);
    }

    void score(MixtureMath math, FrameBlocks frames, int block, float[] out, int offset) {
        if (codebook == null) {
            math.logLikelihoods(bank, frames, block, out, offset);
        } else if (codebook.isDiscrete()) {
            math.discreteLogLikelihoods(bank, logWeights, frames, block, out, offset);
        } else {
            math.tiedLogLikelihoods(bank, weights, frames, block, out, offset);
        }
    }
}
