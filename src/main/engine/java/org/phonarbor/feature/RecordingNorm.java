package org.phonarbor.feature;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Normalises an utterance with the help of the recording that it is a part of. The mean of a turn such as "mm" is that
 * sound and not the channel, and the mean of a turn with long pauses is mostly noise. So the mean is taken over the
 * loud frames, and leans on the recording's while they are few. Each cepstrum is also scaled to its usual spread.
 */
final class RecordingNorm {
    /** The recording counts like so many loud frames of the utterance. It is little, as voices take turns. */
    private static final double PRIOR_FRAMES = 200;

    /** A frame is loud from this share of the way between the background and the peaks. */
    private static final double LOUD_SHARE = 0.35;

    private static final double BACKGROUND_QUANTILE = 0.05;
    private static final double PEAK_QUANTILE = 0.995;

    /** The share of quiet frames in a sentence that has a file of its own. A model may have learnt from those. */
    private static final double QUIET_SHARE = 0.4;

    /** In read speech, the standard deviation of the i-th MFCC before the lifter is about 3.3 / i^0.77. */
    private static final double FIRST_SPREAD = 3.3;

    private static final double SPREAD_FALL = 0.77;
    private static final double MOST_SCALING = 2;

    private final double[] loudMean;
    private final double[] quietOffset;
    private final double[] scale;

    RecordingNorm(Features spectral, Features energy, Analysis analysis) {
        BitSet loud = loudAmong(energy);
        BitSet quiet = (BitSet) loud.clone();
        quiet.flip(0, energy.frames());
        loudMean = meanOf(spectral, loud);
        double[] quietMean = quiet.isEmpty() ? loudMean : meanOf(spectral, quiet);

        quietOffset = new double[loudMean.length];
        scale = new double[loudMean.length];
        for (int d = 0; d < scale.length; d++) {
            quietOffset[d] = QUIET_SHARE * (quietMean[d] - loudMean[d]);
            boolean isMfcc = analysis.spec().has(FeatureSpec.Part.MFCC)
                    && d < analysis.cepstra().count();
            double wanted = isMfcc ? usualSpreadOf(d + 1, analysis) / spreadOf(spectral, d, loud) : 1;
            scale[d] = Math.max(1 / MOST_SCALING, Math.min(MOST_SCALING, wanted));
        }
    }

    Features apply(Features spectral, Features energy) {
        BitSet loud = loudAmong(energy);
        double[] own = meanOf(spectral, loud);
        double weight = loud.cardinality() / (loud.cardinality() + PRIOR_FRAMES);

        int width = spectral.dimension();
        float[] values = new float[spectral.frames() * width];
        for (int d = 0; d < width; d++) {
            double mean = weight * own[d] + (1 - weight) * loudMean[d] + quietOffset[d];
            for (int t = 0; t < spectral.frames(); t++) {
                values[t * width + d] = (float) ((spectral.get(t, d) - mean) * scale[d]);
            }
        }
        return new Features(values, width);
    }

    private static double usualSpreadOf(int index, Analysis analysis) {
        double perMagnitude = analysis.filters().power() ? 2 : 1;
        double lifter = Math.abs(analysis.cepstra().lifterOf(index));
        return perMagnitude * lifter * FIRST_SPREAD / StrictMath.pow(index, SPREAD_FALL);
    }

    private double spreadOf(Features spectral, int d, BitSet loud) {
        double squares = Double.MIN_NORMAL;
        for (int t = loud.nextSetBit(0); t >= 0; t = loud.nextSetBit(t + 1)) {
            squares += (spectral.get(t, d) - loudMean[d]) * (spectral.get(t, d) - loudMean[d]);
        }
        return Math.sqrt(squares / loud.cardinality());
    }

    private static double[] meanOf(Features spectral, BitSet frames) {
        double[] mean = new double[spectral.dimension()];
        double count = frames.cardinality();
        for (int t = frames.nextSetBit(0); t >= 0; t = frames.nextSetBit(t + 1)) {
            for (int d = 0; d < mean.length; d++) {
                mean[d] += spectral.get(t, d) / count;
            }
        }
        return mean;
    }

    /** The energy from which a frame of some phrases is loud. */
    static double leastLoud(List<Features> energies) {
        FloatBuffer all = FloatBuffer.allocate(
                energies.stream().mapToInt(Features::frames).sum());
        energies.forEach(energy -> all.put(energy.asBuffer()));
        float[] sorted = all.array();
        Arrays.sort(sorted);
        double background = quantileOf(sorted, BACKGROUND_QUANTILE);
        return background + LOUD_SHARE * (quantileOf(sorted, PEAK_QUANTILE) - background);
    }

    private static BitSet loudAmong(Features energy) {
        double least = leastLoud(List.of(energy));
        BitSet loud = new BitSet();
        for (int t = 0; t < energy.frames(); t++) {
            loud.set(t, energy.get(t, 0) >= least);
        }
        return loud;
    }

    private static double quantileOf(float[] sorted, double share) {
        return sorted[(int) (share * sorted.length)];
    }
}
