package org.phonarbor.feature;

import java.util.stream.IntStream;

/** Removes what is constant over an utterance: the channel and the recording level. */
public final class Normalisation {
    private Normalisation() {}

    /**
     * Cepstral mean subtraction (Atal 1974, "Effectiveness of linear prediction characteristics of the speech wave for
     * automatic speaker identification and verification"):
     *
     * <pre>y_t = x_t - (1 / T) sum_u x_u</pre>
     *
     * A fixed channel, such as a microphone, multiplies the spectrum, and so adds the same vector to all T frames.
     */
    public static Features withoutMean(Features x) {
        int width = x.dimension();
        double[] sums = new double[width];
        for (int t = 0; t < x.frames(); t++) {
            for (int d = 0; d < width; d++) {
                sums[d] += x.get(t, d);
            }
        }
        float[] values = new float[x.frames() * width];
        for (int t = 0; t < x.frames(); t++) {
            for (int d = 0; d < width; d++) {
                values[t * width + d] = (float) (x.get(t, d) - sums[d] / x.frames());
            }
        }
        return new Features(values, width);
    }

    /**
     * Normalises log energy to 1 - (max - E) scale, with E no further below the utterance's maximum than the silence
     * floor.
     */
    static Features ofEnergy(Features energy, Analysis.Energy options) {
        double peak = IntStream.range(0, energy.frames())
                .mapToDouble(t -> energy.get(t, 0))
                .max()
                .orElse(0);
        double range = options.silenceFloorDb() * Math.log(10) / 10;
        float[] values = new float[energy.frames()];
        for (int t = 0; t < values.length; t++) {
            values[t] = (float) (1 - Math.min(peak - energy.get(t, 0), range) * options.scale());
        }
        return new Features(values, 1);
    }
}
