package org.phonarbor.feature;

import java.util.Arrays;

/**
 * PLP cepstra (Hermansky 1990, "Perceptual linear predictive (PLP) analysis of speech"), on the mel filter bank as in
 * The HTK Book. Each channel is weighted by the ear's sensitivity and compressed as loudness is. The result is taken
 * for a power spectrum, and an all-pole model is fitted to it. c0, when wanted, is the logarithm of that model's gain,
 * and comes last.
 */
final class PerceptualPrediction {
    /** Loudness grows with about the cube root of intensity. */
    static final double COMPRESSION = 0.33;

    private final LinearPrediction prediction;
    private final double[] logWeights;
    private final double[][] cosines;
    private final int width;
    private final boolean withC0;

    PerceptualPrediction(Analysis analysis, boolean withC0) {
        this.withC0 = withC0;
        prediction = new LinearPrediction(analysis);
        width = analysis.cepstra().count() + (withC0 ? 1 : 0);
        logWeights = Arrays.stream(analysis.channelCentres())
                .map(analysis::sourceFrequency)
                .map(hertz -> hertz * hertz)
                .map(square -> Math.log(Math.pow(square / (square + 1.6e5), 2) * (square + 1.44e6) / (square + 9.61e6)))
                .toArray();
        int last = logWeights.length + 1;
        cosines = new double[analysis.cepstra().poles() + 1][last + 1];
        for (int lag = 0; lag < cosines.length; lag++) {
            for (int point = 0; point <= last; point++) {
                cosines[lag][point] =
                        Math.cos(Math.PI * lag * point / last) / (point == 0 || point == last ? 2 * last : last);
            }
        }
    }

    Features of(Features logOutputs) {
        float[] values = new float[logOutputs.frames() * width];
        double[] loudness = new double[logWeights.length + 2];
        double[] lags = new double[cosines.length];
        for (int t = 0; t < logOutputs.frames(); t++) {
            for (int channel = 0; channel < logWeights.length; channel++) {
                loudness[channel + 1] = Math.exp(COMPRESSION * (logOutputs.get(t, channel) + logWeights[channel]));
            }
            // The band's two ends have no filter, and repeat their neighbours.
            loudness[0] = loudness[1];
            loudness[loudness.length - 1] = loudness[loudness.length - 2];
            for (int lag = 0; lag < lags.length; lag++) {
                lags[lag] = 0;
                for (int point = 0; point < loudness.length; point++) {
                    lags[lag] += cosines[lag][point] * loudness[point];
                }
            }
            double gain = prediction.cepstraOfLags(lags, values, t * width);
            if (withC0) {
                values[(t + 1) * width - 1] = (float) Math.log(gain);
            }
        }
        return new Features(values, width);
    }
}
