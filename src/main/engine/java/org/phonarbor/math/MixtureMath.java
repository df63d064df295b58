package org.phonarbor.math;

import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** Scores Gaussian mixtures on blocks of frames and gathers their moments. Each thread needs its own. */
public final class MixtureMath {
    private static final Kernel FASTEST =
            !"plain".equals(System.getProperty("phonarbor.kernel")) && VectorModule.isUsable()
                    ? new VectorKernel()
                    : new PlainKernel();

    /** More than the error of the kernels' series. */
    private static final float ROUNDING = 1e-3f;

    private final Kernel kernel;
    private final @Nullable KeptDensities kept;
    private final Densities scratch = new Densities();
    private final float[] totals = new float[FrameBlocks.SIZE];
    private final ComponentPosteriors posteriors = new ComponentPosteriors();
    private final IdentityHashMap<GaussianBank, Densities> codebooks = new IdentityHashMap<>();
    private final IdentityHashMap<GaussianBank, Quantiser> quantisers = new IdentityHashMap<>();

    public MixtureMath() {
        this(FASTEST, null);
    }

    MixtureMath(Kernel kernel, @Nullable KeptDensities kept) {
        this.kernel = kernel;
        this.kept = kept;
    }

    /**
     * An instance that caches an utterance's densities while it scores them, so that gathering moments can reuse them.
     */
    public static MixtureMath keepingDensities() {
        return new MixtureMath(FASTEST, new KeptDensities());
    }

    static Kernel fastestKernel() {
        return FASTEST;
    }

    /** Which kernel this process uses, in the user's words. */
    public static String describeKernel() {
        return FASTEST.describe();
    }

    /** Writes ln of the sum over m of w_m N(x; mean_m, variance_m), for each frame x of the block. */
    public void logLikelihoods(GaussianBank bank, FrameBlocks frames, int block, float[] out, int offset) {
        if (bank.count == 1) {
            kernel.logDensities(bank, frames, block, out, offset);
        } else {
            Densities densities = densitiesOf(bank, false, frames, block);
            kernel.addLogarithm(densities.peaks, densities.totals, out, offset);
        }
    }

    /**
     * As {@link #logLikelihoods}, but it may write nothing, and return false, if no frame's value is above its floor. A
     * sum of n densities is at most n times the largest, which is known before any exponential is taken.
     */
    public boolean logLikelihoodsAbove(
            float[] floors, GaussianBank bank, FrameBlocks frames, int block, float[] out, int offset) {
        if (bank.count == 1) {
            kernel.logDensities(bank, frames, block, out, offset);
            return true;
        }
        float room = (float) Math.log(bank.count) + ROUNDING;
        if (kernel.staysBelow(floors, room, bank, frames, block)) {
            return false;
        }
        scratch.findPeaks(kernel, bank, frames, block);
        for (int f = 0; f < FrameBlocks.SIZE; f++) {
            if (scratch.peaks[f] + room > floors[f]) {
                scratch.finish(kernel, bank, frames, block);
                kernel.addLogarithm(scratch.peaks, scratch.totals, out, offset);
                return true;
            }
        }
        return false;
    }

    /** Writes the row of log likelihoods at {@code offset} as {@link ScaledLikelihood}s, at the same offset. */
    public void scale(float[] logLikelihoods, int[] out, int offset) {
        kernel.scale(logLikelihoods, out, offset);
    }

    /**
     * Shares each frame's weight among the Gaussians by their posteriors, and adds their moments to {@code sums}. The
     * moments are about each Gaussian's own mean, which keeps single precision accurate.
     */
    public void addMoments(GaussianBank bank, FrameBlocks frames, FrameWeights weights, float[] sums, int offset) {
        if (bank.count == 1) {
            posteriors.setAll(weights);
            kernel.addMoments(bank, 0, frames, posteriors, sums, offset);
            return;
        }
        Densities densities = densitiesOf(bank, false, frames, weights.block);
        for (int f = weights.first; f < weights.end; f++) {
            totals[f] = weights.values[f] / densities.totals[f];
        }
        for (int g = 0; g < bank.count; g++) {
            posteriors.setProducts(weights, 1, densities.rows, g, totals);
            if (posteriors.count > 0) {
                kernel.addMoments(bank, g, frames, posteriors, sums, offset);
            }
        }
    }

    /** The log likelihoods of a mixture over a codebook, which is scored once per block however many states use it. */
    public void tiedLogLikelihoods(
            GaussianBank codebook, float[] weights, FrameBlocks frames, int block, float[] out, int offset) {
        Densities scored = densitiesOf(codebook, true, frames, block);
        kernel.weightedSum(scored.rows, weights, totals);
        kernel.addLogarithm(scored.peaks, totals, out, offset);
    }

    /**
     * Accumulates a tied mixture: the codebook's moments at {@code offset}, and this mixture's component occupancies at
     * {@code countsOffset}.
     */
    public void addTiedMoments(
            GaussianBank codebook,
            float[] mixture,
            FrameBlocks frames,
            FrameWeights weights,
            float[] sums,
            int offset,
            int countsOffset) {
        float[] densities = densitiesOf(codebook, true, frames, weights.block).rows;
        kernel.weightedSum(densities, mixture, totals);
        for (int f = weights.first; f < weights.end; f++) {
            totals[f] = weights.values[f] / totals[f];
        }
        for (int g = 0; g < codebook.count; g++) {
            posteriors.setProducts(weights, mixture[g], densities, g, totals);
            if (posteriors.count > 0) {
                sums[countsOffset + g] += posteriors.total();
                kernel.addMoments(codebook, g, frames, posteriors, sums, offset);
            }
        }
    }

    /**
     * A row per Gaussian of a codebook: its densities on a block, relative to each frame's peak. The caller must not
     * change it.
     */
    public float[] sharesOf(GaussianBank codebook, FrameBlocks frames, int block) {
        return densitiesOf(codebook, true, frames, block).rows;
    }

    /** The log probability of each frame's nearest code. */
    public void discreteLogLikelihoods(
            GaussianBank codebook, float[] logProbabilities, FrameBlocks frames, int block, float[] out, int offset) {
        Quantiser quantiser = quantisers.computeIfAbsent(codebook, Quantiser::new);
        for (int f = 0; f < FrameBlocks.SIZE; f++) {
            out[offset + f] = logProbabilities[quantiser.codeOf(frames, block * FrameBlocks.SIZE + f)];
        }
    }

    /** Adds each frame's weight to the count of its nearest code. */
    public void addCodeCounts(
            GaussianBank codebook, FrameBlocks frames, FrameWeights weights, float[] sums, int offset) {
        Quantiser quantiser = quantisers.computeIfAbsent(codebook, Quantiser::new);
        for (int f = weights.first; f < weights.end; f++) {
            sums[offset + quantiser.codeOf(frames, weights.block * FrameBlocks.SIZE + f)] += weights.values[f];
        }
    }

    /**
     * A bank's densities on a block, cached if possible. A codebook's last block is always cached, as many states share
     * it.
     */
    private Densities densitiesOf(GaussianBank bank, boolean isCodebook, FrameBlocks frames, int block) {
        Densities place = null;
        if (kept != null) {
            Densities known = kept.find(bank, frames, block);
            if (known != null) {
                return known;
            }
            place = kept.reserve(bank, block);
        }
        if (place == null) {
            place = isCodebook ? codebooks.computeIfAbsent(bank, first -> new Densities()) : scratch;
        }
        if (!place.holds(bank, frames, block)) {
            place.compute(kernel, bank, frames, block);
        }
        return place;
    }
}
