package org.phonarbor.feature;

import be.tarsos.dsp.pitch.FastYin;
import be.tarsos.dsp.pitch.PitchDetectionResult;
import java.util.stream.IntStream;
import org.phonarbor.audio.Audio;

/**
 * The fundamental frequency every 10 ms, computed on demand (de Cheveigné and Kawahara 2002, "YIN, a fundamental
 * frequency estimator for speech and music").
 */
public final class PitchTrack {
    public static final double STEP_SECONDS = 0.01;
    public static final double LOWEST_HZ = 60;
    public static final double HIGHEST_HZ = 500;

    /** A frame below this fraction of the peak amplitude counts as silence, so that hum is not taken for voice. */
    private static final double SILENCE_RATIO = 0.03;

    private final Audio audio;
    private final float silenceThreshold;
    private final float[] frame;
    private final FastYin yin;

    /** The pitch at each step: 0 until it is computed, and NaN where there is no voice. */
    private final float[] hertz;

    public PitchTrack(Audio audio, float peak) {
        this.audio = audio;
        silenceThreshold = (float) (SILENCE_RATIO * peak);
        frame = new float[2 * (int) Math.ceil(1.2 * audio.sampleRate() / LOWEST_HZ)];
        yin = new FastYin(audio.sampleRate(), frame.length);
        hertz = new float[(int) (audio.seconds() / STEP_SECONDS) + 1];
    }

    /** The pitch in Hz at the nearest step; NaN where there is no voice. */
    public double at(double seconds) {
        return at(seconds, LOWEST_HZ, HIGHEST_HZ);
    }

    /** The pitch, where it lies within a range. That may reach above {@link #HIGHEST_HZ}, as for a child. */
    public synchronized double at(double seconds, double lowest, double highest) {
        int step = (int) Math.round(seconds / STEP_SECONDS);
        if (step < 0 || step >= hertz.length) {
            return Double.NaN;
        }
        if (hertz[step] == 0) {
            hertz[step] = measure(step);
        }
        return hertz[step] >= lowest && hertz[step] <= highest ? hertz[step] : Double.NaN;
    }

    private float measure(int step) {
        // YIN compares the first half of its frame with what follows, so that half is centred a little before the step.
        audio.copy((int) (step * STEP_SECONDS * audio.sampleRate()) - frame.length / 3, frame, frame.length);
        if (IntStream.range(0, frame.length / 2).noneMatch(n -> Math.abs(frame[n]) > silenceThreshold)) {
            return Float.NaN;
        }
        PitchDetectionResult result = yin.getPitch(frame);
        return result.isPitched() && result.getPitch() >= LOWEST_HZ ? result.getPitch() : Float.NaN;
    }
}
