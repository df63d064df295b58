package org.phonarbor.math;

import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** Scores Gaussian mixtures on blocks of frames and gathers their moments. Each thread needs its own. */
public final class MixtureMath {
    private static final Kernel FASTEST =
            !"plain".equals(System.getProperty("phonarbor.kernel")) && VectorModule.isUsable()
                    ? new VectorKernel()
                    : new PlainKernel();

    /** A share of a frame that is not worth a pass over its values. */
    private static final float NEGLIGIBLE_SHARE = 1e-7f;

    private final Kernel kernel;
    private final float[] peaks = new float[FrameBlocks.SIZE];
    private final float[] totals = new float[FrameBlocks.SIZE];
    private final FrameWeights shares = new FrameWeights();
    private float[] rows = new float[0];

    private final IdentityHashMap<GaussianBank, ScoredCodebook> codebooks = new IdentityHashMap<>();

    private final IdentityHashMap<GaussianBank, Quantiser> quantisers = new IdentityHashMap<>();

    /** The densities of a codebook on one block, as shares of each frame's peak. */
    private static final class ScoredCodebook {
        private final float[] rows;
        private final float[] peaks = new float[FrameBlocks.SIZE];
        private @Nullable FrameBlocks frames;
        private long loads;
        private int block;

        ScoredCodebook(GaussianBank codebook) {
            rows = new float[codebook.count * FrameBlocks.SIZE];
        }
    }

    public MixtureMath() {
        this(FASTEST);
    }

    MixtureMath(Kernel kernel) {
        this.kernel = kernel;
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
            weighComponents(bank, frames, block);
            kernel.addLogarithm(peaks, totals, out, offset);
        }
    }

    /**
     * Shares each frame's weight among the Gaussians by their posteriors, and adds their moments to {@code sums}. The
     * moments are about each Gaussian's own mean, which keeps single precision accurate.
     */
    public void addMoments(GaussianBank bank, FrameBlocks frames, FrameWeights weights, float[] sums, int offset) {
        if (bank.count == 1) {
            kernel.addMoments(bank, 0, frames, weights, sums, offset);
            return;
        }
        weighComponents(bank, frames, weights.block);
        shares.block = weights.block;
        shares.first = weights.first;
        shares.end = weights.end;
        for (int f = weights.first; f < weights.end; f++) {
            totals[f] = weights.values[f] / totals[f];
        }
        for (int g = 0; g < bank.count; g++) {
            for (int f = weights.first; f < weights.end; f++) {
                shares.values[f] = rows[g * FrameBlocks.SIZE + f] * totals[f];
            }
            kernel.addMoments(bank, g, frames, shares, sums, offset);
        }
    }

    /** The log likelihoods of a mixture over a codebook, which is scored once per block however many states use it. */
    public void tiedLogLikelihoods(
            GaussianBank codebook, float[] weights, FrameBlocks frames, int block, float[] out, int offset) {
        ScoredCodebook scored = scored(codebook, frames, block);
        kernel.weigh(scored.rows, weights, totals);
        kernel.addLogarithm(scored.peaks, totals, out, offset);
    }

    /**
     * Adds the codebook's moments at {@code offset}, and what this mixture gives each Gaussian at {@code countsOffset}.
     */
    public void addTiedMoments(
            GaussianBank codebook,
            float[] mixture,
            FrameBlocks frames,
            FrameWeights weights,
            float[] sums,
            int offset,
            int countsOffset) {
        float[] densities = scored(codebook, frames, weights.block).rows;
        kernel.weigh(densities, mixture, totals);
        shares.block = weights.block;
        shares.first = weights.first;
        shares.end = weights.end;
        for (int f = weights.first; f < weights.end; f++) {
            totals[f] = weights.values[f] / totals[f];
        }
        for (int g = 0; g < codebook.count; g++) {
            float count = 0;
            for (int f = weights.first; f < weights.end; f++) {
                shares.values[f] = mixture[g] * densities[g * FrameBlocks.SIZE + f] * totals[f];
                count += shares.values[f];
            }
            if (count > NEGLIGIBLE_SHARE) {
                sums[countsOffset + g] += count;
                kernel.addMoments(codebook, g, frames, shares, sums, offset);
            }
        }
    }

    /**
     * A row per Gaussian of a codebook: its densities on a block, as shares of each frame's peak. It is not to be
     * changed.
     */
    public float[] sharesOf(GaussianBank codebook, FrameBlocks frames, int block) {
        return scored(codebook, frames, block).rows;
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

    @SuppressWarnings("ReferenceEquality") // The very buffer is meant.
    private ScoredCodebook scored(GaussianBank codebook, FrameBlocks frames, int block) {
        ScoredCodebook scored = codebooks.computeIfAbsent(codebook, ScoredCodebook::new);
        if (scored.frames != frames || scored.loads != frames.loads() || scored.block != block) {
            scored.frames = frames;
            scored.loads = frames.loads();
            scored.block = block;
            kernel.logDensities(codebook, frames, block, scored.rows, 0);
            kernel.exponentiate(scored.rows, codebook.count, scored.peaks, totals);
        }
        return scored;
    }

    private void weighComponents(GaussianBank bank, FrameBlocks frames, int block) {
        if (rows.length < bank.count * FrameBlocks.SIZE) {
            rows = new float[bank.count * FrameBlocks.SIZE];
        }
        kernel.logDensities(bank, frames, block, rows, 0);
        kernel.exponentiate(rows, bank.count, peaks, totals);
    }
}
