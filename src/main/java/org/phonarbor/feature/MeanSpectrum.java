package org.phonarbor.feature;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.phonarbor.feature.FeatureSpec.Part;

/** Turns a feature vector back into the smooth spectrum that its cepstra describe, at the mel channels' centres. */
public final class MeanSpectrum {
    private final double[] hertz;
    private final SimpleMatrix inverse;

    public MeanSpectrum(Analysis analysis) {
        int channels = analysis.filters().channels();
        hertz = analysis.channelCentres();
        // The cosine basis is orthogonal, so the pseudo-inverse undoes the lifter and leaves the missing cepstra at 0.
        SimpleMatrix toChannels = analysis.spec().has(Part.FBANK)
                ? SimpleMatrix.identity(channels)
                : new Cepstrum(analysis.cepstra(), channels, analysis.spec().has(Part.C0))
                        .matrix()
                        .pseudoInverse();
        inverse = toChannels.scale((analysis.filters().power() ? 10 : 20) / Math.log(10));
    }

    public int channels() {
        return hertz.length;
    }

    public double hertz(int channel) {
        return hertz[channel];
    }

    /**
     * Each channel's level in decibels. Without c0 their mean is 0; with mean removal they are relative to the
     * utterance.
     */
    public double[] decibels(IntToDoubleFunction vector) {
        return inverse.mult(new SimpleMatrix(IntStream.range(0, inverse.getNumCols())
                        .mapToDouble(vector)
                        .toArray()))
                .getDDRM()
                .getData();
    }
}
