package org.phonarbor.feature;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.phonarbor.audio.Audio;

/**
 * Replaces the frames that touch a run of exact zeros by the recording's own quietest frames. Editors and noise gates
 * leave such runs. A model would take them for silence, and then the real background beside them for speech.
 */
final class DigitalSilence {
    private static final double MIN_RUN_SECONDS = 0.005;

    /** The share of the other frames that counts as background. */
    private static final double BACKGROUND_SHARE = 0.1;

    /** For each frame, the frame whose values it takes. */
    private final int[] sources;

    DigitalSilence(Audio audio, Analysis.Frames frames, Features logEnergy) {
        BitSet zeros = framesWithZeros(audio, frames);
        sources = IntStream.range(0, logEnergy.frames()).toArray();
        if (zeros.isEmpty()) {
            return;
        }
        int[] others = Arrays.stream(sources).filter(t -> !zeros.get(t)).toArray();
        int[] background = Arrays.stream(others)
                .boxed()
                .sorted(Comparator.comparingDouble(t -> logEnergy.get(t, 0)))
                .limit((long) Math.ceil(BACKGROUND_SHARE * others.length))
                .mapToInt(Integer::intValue)
                .sorted()
                .toArray();
        for (int t = 0; t < sources.length && background.length > 0; t++) {
            sources[t] = zeros.get(t) ? background[t % background.length] : t;
        }
    }

    Features filled(Features measured) {
        int width = measured.dimension();
        float[] values = new float[measured.frames() * width];
        FloatBuffer all = measured.asBuffer();
        for (int t = 0; t < measured.frames(); t++) {
            all.get(sources[t] * width, values, t * width, width);
        }
        return new Features(values, width);
    }

    /** The sound is taken at its own rate, because resampling blurs the ends of a run. */
    private static BitSet framesWithZeros(Audio audio, Analysis.Frames frames) {
        double toAnalysisRate = (double) frames.sampleRate() / audio.sampleRate();
        BitSet touched = new BitSet();
        int start = 0;
        for (int i = 0; i <= audio.length(); i++) {
            if (i == audio.length() || audio.sample(i) != 0) {
                if (i - start >= MIN_RUN_SECONDS * audio.sampleRate()) {
                    touched.set(frames.count((long) (start * toAnalysisRate)), (int)
                            Math.ceil(i * toAnalysisRate / frames.shiftSamples()));
                }
                start = i + 1;
            }
        }
        return touched;
    }
}
