package org.phonarbor.feature;

/**
 * The autocorrelation that a frame would have with its frequency axis warped, which gives LPC cepstra a vocal tract
 * length normalisation. By the Wiener-Khinchin theorem it is the cosine transform of the warped power spectrum P:
 *
 * <pre>r_i = (1 / K) sum_k P(source(w_k)) cos(i w_k),  w_k = pi (k + 0.5) / K</pre>
 *
 * Here K is the number of bins, and source is {@link Analysis#sourceFrequency}. Each thread needs its own.
 */
final class WarpedAutocorrelation {
    /** The transform is this many times longer than needed, so that interpolation between bins is accurate. */
    private static final int PADDING = 4;

    private final Spectrum spectrum;
    private final float[] power;

    /** The warp and the cosine transform as one matrix, by lag and bin. */
    private final double[][] weights;

    WarpedAutocorrelation(Analysis analysis) {
        int length = analysis.frames().windowSamples();
        spectrum = new Spectrum(length, PADDING * Spectrum.sizeFor(length));
        int bins = spectrum.bins();
        power = new float[bins];
        weights = new double[analysis.cepstra().poles() + 1][bins];
        double binWidth = analysis.frames().sampleRate() / 2.0 / bins;
        for (int point = 0; point < bins; point++) {
            double source = Math.min(bins - 1, analysis.sourceFrequency((point + 0.5) * binWidth) / binWidth);
            int below = Math.min((int) source, bins - 2);
            for (int lag = 0; lag < weights.length; lag++) {
                double cosine = Math.cos(Math.PI * lag * (point + 0.5) / bins) / bins;
                weights[lag][below] += cosine * (below + 1 - source);
                weights[lag][below + 1] += cosine * (source - below);
            }
        }
    }

    void of(float[] frame, double[] autocorrelation) {
        spectrum.power(frame, power);
        for (int lag = 0; lag < weights.length; lag++) {
            double sum = 0;
            for (int bin = 0; bin < power.length; bin++) {
                sum += weights[lag][bin] * power[bin];
            }
            autocorrelation[lag] = sum;
        }
    }
}
