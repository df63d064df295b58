package org.phonarbor.feature;

import be.tarsos.dsp.util.fft.FloatFFT;
import java.util.Arrays;
import org.phonarbor.audio.Audio;

/**
 * Takes the late echo out of a sound, where it would make every boundary late (after Lebart, Boucher and Denbigh 2001,
 * "A new method based on spectral subtraction for speech dereverberation"). With P the power of a bin, N its noise and
 * a the echo's decay in one frame:
 *
 * <pre>
 * late(t) = strength (1 - a) sum over k >= LAG of a^k P(t - k)
 * gain    = 1 / (1 + (late / P)^2)^2 + N / P
 * </pre>
 *
 * Plain subtraction would leave holes and stray tones that no speech has, and a model that has also heard dry
 * recordings could not align them. So the gain falls smoothly, and the steady noise stays.
 */
public final class EchoRemoval {
    private static final double SHIFT_SECONDS = 0.004;
    private static final int OVERLAP = 4;

    /** What the squares of Hann windows add up to at that overlap. */
    private static final float WINDOW_SUM = 1.5f;

    /** A later frame shares samples with the present one. */
    private static final int LAG = OVERLAP;

    /** Times the echo's share of the energy. Taking more than the echo leaves less of its chance peaks. */
    private static final double STRENGTH = 5;

    private static final float LEAST_GAIN = 0.005f;

    /** The noise is the least mean power of about so many windows in a row, times a factor for chance. */
    private static final int NOISE_WINDOWS = 4;

    private static final float NOISE_OVER_LEAST = 2;

    private final Audio sound;
    private final int shift;
    private final float[] window;
    private final FloatFFT transform;
    private final float decay;
    private final float added;

    /** The last frames, each at its number modulo their count. */
    private final float[][] spectra;

    /** The same for their powers, each summed over three bins. */
    private final float[][] powers;

    private final float[] late;

    private EchoRemoval(Audio sound, Echo echo) {
        this.sound = sound;
        shift = (int) Math.round(SHIFT_SECONDS * sound.sampleRate());
        window = Spectrum.hann(OVERLAP * shift);
        int size = Spectrum.sizeFor(window.length);
        transform = new FloatFFT(size);
        decay = (float) echo.leftAfter(SHIFT_SECONDS);
        added = (float) (STRENGTH * echo.share() * (1 - decay) * echo.leftAfter(LAG * SHIFT_SECONDS));
        spectra = new float[2][size];
        powers = new float[LAG + 2][size / 2];
        late = new float[size / 2];
    }

    /** The sound without its room's echo. A sound that has none is returned itself. */
    public static Audio from(Audio sound) {
        Echo echo = EchoEstimate.around(sound);
        return echo.equals(Echo.NONE) ? sound : new EchoRemoval(sound, echo).dry();
    }

    private Audio dry() {
        float[] noise = noise();
        float[] dry = new float[sound.length()];
        for (float[] power : powers) {
            Arrays.fill(power, 0);
        }

        analyse(0);
        for (int t = 0; startOf(t) < dry.length; t++) {
            analyse(t + 1);
            float[] frame = spectra[t % 2];
            weaken(t, frame, noise);
            transform.realInverse(frame, true);

            int start = startOf(t);
            for (int n = Math.max(0, -start); n < Math.min(window.length, dry.length - start); n++) {
                dry[start + n] += frame[n] * window[n] / WINDOW_SUM;
            }
        }
        return new Audio(dry, sound.sampleRate());
    }

    private float[] noise() {
        float[] mean = new float[late.length];
        float[] noise = new float[late.length];
        for (int count = 1; count * window.length <= sound.length(); count++) {
            int t = count * OVERLAP - 1;
            analyse(t);
            float[] power = powerOf(t);
            for (int bin = 0; bin < mean.length; bin++) {
                mean[bin] += (power[bin] - mean[bin]) / Math.min(count, NOISE_WINDOWS);
                float here = NOISE_OVER_LEAST * mean[bin];
                noise[bin] = count <= NOISE_WINDOWS || here < noise[bin] ? here : noise[bin];
            }
        }
        return noise;
    }

    private int startOf(int frame) {
        return (frame + 1 - OVERLAP) * shift;
    }

    private float[] powerOf(int frame) {
        return powers[Math.floorMod(frame, powers.length)];
    }

    private void analyse(int t) {
        float[] frame = spectra[t % 2];
        sound.copy(startOf(t), frame, window.length);
        for (int n = 0; n < window.length; n++) {
            frame[n] *= window[n];
        }
        Arrays.fill(frame, window.length, frame.length, 0);
        transform.realForward(frame);

        float[] power = powerOf(t);
        float below = 0;
        float own = powerAt(frame, 0);
        for (int bin = 0; bin < power.length; bin++) {
            float above = bin + 1 < power.length ? powerAt(frame, bin + 1) : 0;
            power[bin] = 1 + below + own + above;
            below = own;
            own = above;
        }
    }

    private static float powerAt(float[] spectrum, int bin) {
        return spectrum[2 * bin] * spectrum[2 * bin] + spectrum[2 * bin + 1] * spectrum[2 * bin + 1];
    }

    private void weaken(int t, float[] spectrum, float[] noise) {
        float[] source = powerOf(t - LAG);
        float[] before = powerOf(t - 1);
        float[] now = powerOf(t);
        float[] after = powerOf(t + 1);
        for (int bin = 0; bin < late.length; bin++) {
            late[bin] = decay * late[bin] + added * source[bin];
            float power = (before[bin] + now[bin] + after[bin]) / 3;
            float share = late[bin] / power;
            float kept = 1 / (1 + share * share);
            float gain = Math.max(kept * kept, LEAST_GAIN) + noise[bin] / power;

            float scale = gain < 1 ? (float) Math.sqrt(gain) : 1;
            spectrum[2 * bin] *= scale;
            spectrum[2 * bin + 1] *= scale;
        }
    }
}
