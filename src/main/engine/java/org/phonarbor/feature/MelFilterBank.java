package org.phonarbor.feature;

import org.ejml.simple.SimpleMatrix;

/**
 * The mel filter bank, which smooths the spectrum X to a resolution like the ear's (Davis and Mermelstein 1980, in the
 * form of The HTK Book, "Speech Input/Output"):
 *
 * <pre>
 * mel(f) = 1127 ln(1 + f / 700)
 * m_j    = ln max(1, sum_k H_j(k) X(k))
 * </pre>
 *
 * Each filter H_j is a triangle on the mel scale, with peak 1, that reaches to its neighbours' peaks. The peaks are
 * evenly spaced in mel, unless a warp for vocal tract length moves them.
 */
final class MelFilterBank {
    /** The mel of each filter's peak, with the two ends of the band around them. */
    private final double[] corners;

    private final int[] firstBins;
    private final float[][] weights;

    MelFilterBank(Analysis.Filters options, int sampleRate, int fftSize) {
        int channels = options.channels();
        double low = options.lowHz();
        double high = options.upperEdge(sampleRate);
        corners = new double[channels + 2];
        for (int i = 0; i < corners.length; i++) {
            corners[i] = mel(low) + (mel(high) - mel(low)) * i / (channels + 1);
            if (options.warp().factor() != 1 && i > 0 && i <= channels) {
                corners[i] = mel(options.warp().apply(hertz(corners[i]), low, high));
            }
        }
        double binWidth = (double) sampleRate / fftSize;
        int lowestBin = (int) (low / binWidth + 1.5);
        int highestBin = Math.min(fftSize / 2 - 1, (int) (high / binWidth - 0.5));
        firstBins = new int[channels];
        weights = new float[channels][];
        for (int c = 0; c < channels; c++) {
            firstBins[c] = Math.max(lowestBin, (int) Math.ceil(hertz(corners[c]) / binWidth));
            int last = Math.min(highestBin, (int) (hertz(corners[c + 2]) / binWidth));
            weights[c] = new float[Math.max(0, last - firstBins[c] + 1)];
            for (int i = 0; i < weights[c].length; i++) {
                double m = mel((firstBins[c] + i) * binWidth);
                double rising = (m - corners[c]) / (corners[c + 1] - corners[c]);
                double falling = (corners[c + 2] - m) / (corners[c + 2] - corners[c + 1]);
                weights[c][i] = (float) Math.max(0, Math.min(rising, falling));
            }
        }
    }

    static double mel(double hertz) {
        return 1127 * Math.log1p(hertz / 700);
    }

    static double hertz(double mel) {
        return 700 * Math.expm1(mel / 1127);
    }

    /** The weight of each bin in each channel. */
    SimpleMatrix matrix(int bins) {
        SimpleMatrix matrix = new SimpleMatrix(weights.length, bins);
        for (int c = 0; c < weights.length; c++) {
            for (int i = 0; i < weights[c].length; i++) {
                matrix.set(c, firstBins[c] + i, weights[c][i]);
            }
        }
        return matrix;
    }

    /** Writes each channel's logarithm. Outputs are floored at 1, so none is negative. */
    void logOutputs(float[] bins, float[] out, int offset) {
        for (int c = 0; c < weights.length; c++) {
            float[] filter = weights[c];
            int first = firstBins[c];
            float sum = 0;
            for (int i = 0; i < filter.length; i++) {
                sum += filter[i] * bins[first + i];
            }
            out[offset + c] = (float) Math.log(Math.max(sum, 1));
        }
    }
}
