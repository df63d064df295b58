package org.phonarbor.align;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.phonarbor.decode.Alignment;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.FeatureSpec;
import org.phonarbor.feature.Features;
import org.phonarbor.feature.Normalisation;

/**
 * Removes the cepstral mean of a long recording phrase by phrase. A model learns from short utterances that each lost
 * their own mean, and one mean over many minutes, with changing voices, gives it features that it has not seen.
 */
public final class PhraseMeans {
    private static final double LONG_SECONDS = 30;
    private static final double MIN_PAUSE_SECONDS = 0.3;
    private static final double MIN_PHRASE_SECONDS = 1;

    private PhraseMeans() {}

    public static boolean areNeeded(Features speech, Analysis analysis) {
        return analysis.cepstra().removeMean()
                && speech.frames() * analysis.frames().shiftMs() / 1000 > LONG_SECONDS;
    }

    /**
     * Cuts in the middle of the long pauses that a first alignment has found.
     *
     * @param withEnergy whether an energy that is normalised to the loudest frame is normalised by phrase too
     */
    public static Features removed(Features speech, Alignment rough, Analysis analysis, boolean withEnergy) {
        double perSecond = 1000 / analysis.frames().shiftMs();
        List<Integer> cuts = new ArrayList<>(List.of(0));
        for (int w = 1; w < rough.words().size(); w++) {
            int from = rough.words().get(w - 1).end();
            int to = rough.words().get(w).start();
            int middle = (from + to) / 2;
            if (to - from >= MIN_PAUSE_SECONDS * perSecond
                    && Math.min(middle - cuts.get(cuts.size() - 1), speech.frames() - middle)
                            >= MIN_PHRASE_SECONDS * perSecond) {
                cuts.add(middle);
            }
        }
        cuts.add(speech.frames());
        int spectral = analysis.spectralDimension();
        boolean levelled =
                withEnergy && analysis.energy().normalise() && analysis.spec().has(FeatureSpec.Part.ENERGY);
        FloatBuffer values = FloatBuffer.allocate(speech.frames() * speech.dimension());
        for (int c = 1; c < cuts.size(); c++) {
            Features phrase = speech.span(cuts.get(c - 1), cuts.get(c));
            Features centred = Normalisation.withoutMean(phrase.columns(0, spectral));
            double gain = levelled
                    ? 1
                            - IntStream.range(0, phrase.frames())
                                    .mapToDouble(t -> phrase.get(t, spectral))
                                    .max()
                                    .orElse(1)
                    : 0;
            for (int t = 0; t < phrase.frames(); t++) {
                for (int d = 0; d < phrase.dimension(); d++) {
                    values.put(
                            d < spectral ? centred.get(t, d) : (float) (phrase.get(t, d) + (d == spectral ? gain : 0)));
                }
            }
        }
        return new Features(values.array(), speech.dimension());
    }
}
