package org.phonarbor.feature;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.phonarbor.feature.FeatureSpec.Part;

/**
 * Turns a feature vector back into the smooth spectrum that its cepstra describe, at the mel channels' centres or, for
 * LPC cepstra, at even steps.
 */
public final class MeanSpectrum {
    private static final int LPC_POINTS = 128;

    private final double[] hertz;
    private final SimpleMatrix inverse;

    public MeanSpectrum(Analysis analysis) {
        boolean predicted = analysis.spec().has(Part.LPCC);
        double nyquist = analysis.frames().sampleRate() / 2.0;
        DoubleStream even = IntStream.range(0, LPC_POINTS).mapToDouble(i -> (i + 0.5) * nyquist / LPC_POINTS);
        hertz = predicted ? even.toArray() : analysis.channelCentres();
        // The cosine basis is orthogonal, so the pseudo-inverse undoes the lifter and leaves the missing cepstra at 0.
        inverse = Cepstrum.matrixFor(analysis, hertz.length)
                .pseudoInverse()
                .scale((analysis.filters().power() && !predicted ? 10 : 20) / Math.log(10));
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
        double[] values = new double[inverse.getNumCols()];
        Arrays.setAll(values, vector);
        return inverse.mult(new SimpleMatrix(values)).getDDRM().getData();
    }
}
