package org.phonarbor.feature;

import be.tarsos.dsp.pitch.FastYin;
import be.tarsos.dsp.pitch.PitchDetectionResult;
import java.util.stream.IntStream;
import org.phonarbor.audio.Audio;

/** The fundamental frequency every 10 ms, by YIN, computed only where it is asked for. */
public final class PitchTrack {
    public static final double STEP_SECONDS = 0.01;
    public static final double LOWEST_HZ = 60;
    public static final double HIGHEST_HZ = 500;

    /** Quieter frames than this share of the peak are taken for silence, whose hum is periodic too. */
    private static final double SILENCE = 0.03;

    private final Audio audio;
    private final float quietest;
    private final float[] frame;
    private final FastYin yin;

    /** 0 until computed; NaN where there is no voice. */
    private final float[] hertz;

    public PitchTrack(Audio audio, float peak) {
        this.audio = audio;
        quietest = (float) (SILENCE * peak);
        frame = new float[2 * (int) Math.ceil(1.2 * audio.sampleRate() / LOWEST_HZ)];
        yin = new FastYin(audio.sampleRate(), frame.length);
        hertz = new float[(int) (audio.seconds() / STEP_SECONDS) + 1];
    }

    /** The pitch in Hz at the nearest step; NaN where there is no voice. */
    public synchronized double at(double seconds) {
        int step = (int) Math.round(seconds / STEP_SECONDS);
        if (step < 0 || step >= hertz.length) {
            return Double.NaN;
        }
        if (hertz[step] == 0) {
            hertz[step] = measure(step);
        }
        return hertz[step];
    }

    private float measure(int step) {
        // YIN compares the first half of its frame with what follows, so that half is centred a little before the step.
        audio.copy((int) (step * STEP_SECONDS * audio.sampleRate()) - frame.length / 3, frame, frame.length);
        if (IntStream.range(0, frame.length / 2).noneMatch(n -> Math.abs(frame[n]) > quietest)) {
            return Float.NaN;
        }
        PitchDetectionResult result = yin.getPitch(frame);
        return result.isPitched() && result.getPitch() >= LOWEST_HZ && result.getPitch() <= HIGHEST_HZ
                ? result.getPitch()
                : Float.NaN;
    }
}
