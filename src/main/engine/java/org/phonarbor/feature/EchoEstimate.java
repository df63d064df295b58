package org.phonarbor.feature;

import java.util.Arrays;
import org.phonarbor.audio.Audio;

/**
 * Finds the echo of a room in speech that was recorded there. Whenever a sound stops, what is heard next is its echo
 * and the noise alone. With P the power of a band, a the decay in one frame and r the echo's ratio, the echo follows
 * (Habets, Gannot and Cohen 2009, "Late reverberant spectral variance estimation based on a statistical model"):
 *
 * <pre>R(t + 1) = a ((1 - k) R(t) + k P(t)),  k = r (1 - a) / a</pre>
 *
 * The right room predicts many frames closely, and next to none lies far below its prediction. Each candidate is rated
 * so, and the best one wins.
 */
public final class EchoEstimate {
    private static final double SHIFT_SECONDS = 0.008;

    /** Wide bands, so that the power of an echo varies little by chance. They lie within the telephone band. */
    private static final double[] EDGES_HZ = {250, 875, 1750, 3500};

    /** The frames between a sound and the first that can be its echo alone. */
    private static final int LAG = 4;

    /** Speech fades out about so fast by itself, so no shorter echo can be told. */
    private static final double DRY_SECONDS = 0.15;

    /** By how much a room must be rated above the best dry one: in all, and for each frame of speech. */
    private static final double LEAST_EVIDENCE = 80;

    private static final double LEAST_EVIDENCE_PER_FRAME = 0.4;

    /** One word has too few falls of level to tell. */
    private static final double LEAST_SPEECH_SECONDS = 0.75;

    /** Speech is what lies within 25 dB of the peaks, and 10 dB above the noise. */
    private static final double LOUD_SHARE = 0.003;

    private static final double OVER_NOISE = 10;

    private static final double PEAK_QUANTILE = 0.99;

    private static final double SHORTEST_SECONDS = 0.1;

    private static final double DECAY_STEP = 1.2;
    private static final int DECAYS = 18;
    private static final double[] RATIOS = {0.06, 0.125, 0.25, 0.5, 1, 2};

    /** The standard deviation of an echo's natural log power about its prediction. */
    private static final double SPREAD = 0.42;

    private static final double ODDS_OF_ECHO = 4;
    private static final double WORST_RATING = -6;

    private static final int NOISE_FRAMES = 6;
    private static final double NOISE_QUANTILE = 0.05;
    private static final double NOISE_OVER_QUANTILE = 1.3;

    /** The upper bits of a float are a logarithm with eight steps in each octave, and so index a table. */
    private static final int DROPPED_BITS = 20;

    private static final float[] RATINGS = ratings();

    private EchoEstimate() {}

    /** The echo of the recording that a sound is a part of, or else its own. */
    public static Echo around(Audio sound) {
        return sound.surroundings()
                .map(recording -> recording.measured(Echo.class, Echo.class, EchoEstimate::of))
                .orElseGet(() -> of(sound));
    }

    static Echo of(Audio sound) {
        float[][] bands = bandPowersOf(sound);
        if (bands[0].length <= LAG + NOISE_FRAMES) {
            return Echo.NONE;
        }
        float[] noises = new float[bands.length];
        for (int band = 0; band < bands.length; band++) {
            noises[band] = noiseOf(bands[band]);
        }

        Echo best = Echo.NONE;
        double dry = Double.NEGATIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        for (int step = 0; step < DECAYS; step++) {
            for (double ratio : RATIOS) {
                Echo candidate = new Echo(SHORTEST_SECONDS * StrictMath.pow(DECAY_STEP, step), ratio);
                double rating = 0;
                for (int band = 0; band < bands.length; band++) {
                    rating += ratingOf(candidate, bands[band], noises[band]);
                }
                dry = candidate.decaySeconds() < DRY_SECONDS ? Math.max(dry, rating) : dry;
                if (rating > highest) {
                    highest = rating;
                    best = candidate;
                }
            }
        }

        // A word that fades out slowly looks like an echo too. A room shows after every sound.
        double evidence = highest - dry;
        int loud = loudFramesOf(bands);
        double trust = rising(evidence, LEAST_EVIDENCE)
                * rising(evidence / loud, LEAST_EVIDENCE_PER_FRAME)
                * rising(loud * SHIFT_SECONDS, LEAST_SPEECH_SECONDS);
        return trust > 0 ? new Echo(best.decaySeconds(), trust * best.ratio()) : Echo.NONE;
    }

    /** From 0 at {@code least} to 1 at twice as much, so that like recordings are treated alike. */
    private static double rising(double value, double least) {
        return Math.max(0, Math.min(1, value / least - 1));
    }

    private static int loudFramesOf(float[][] bands) {
        double[] powers = new double[bands[0].length];
        for (float[] band : bands) {
            Arrays.setAll(powers, t -> powers[t] + band[t]);
        }
        Arrays.sort(powers);
        double least = Math.max(
                LOUD_SHARE * powers[(int) (PEAK_QUANTILE * powers.length)],
                OVER_NOISE * powers[(int) (NOISE_QUANTILE * powers.length)]);
        return 1 + (int) Arrays.stream(powers).filter(power -> power >= least).count();
    }

    private static double ratingOf(Echo echo, float[] power, float noise) {
        double decay = echo.leftAfter(SHIFT_SECONDS);
        double fed = Math.min(1, echo.ratio() * (1 - decay) / decay);
        float kept = (float) (decay * (1 - fed));
        float added = (float) (fed * echo.leftAfter(LAG * SHIFT_SECONDS));

        double rating = 0;
        float predicted = 0;
        for (int t = LAG; t + 1 < power.length; t++) {
            // The 1 keeps a long decay out of the subnormal numbers, which are slow.
            float source = power[t - LAG] - noise;
            predicted = kept * predicted + added * (source > 1 ? source : 1);
            float heard = (power[t] + power[t + 1]) / 2;
            rating += RATINGS[Float.floatToRawIntBits(heard / (predicted + noise)) >>> DROPPED_BITS];
        }
        return rating;
    }

    /** A frame far above its prediction is direct sound, and says nothing. One far below speaks against the room. */
    private static float[] ratings() {
        float[] ratings = new float[1 << (Integer.SIZE - DROPPED_BITS)];
        for (int index = 0; index < ratings.length / 2; index++) {
            double z = StrictMath.log(Float.intBitsToFloat((2 * index + 1) << (DROPPED_BITS - 1))) / SPREAD;
            double above = StrictMath.log1p(ODDS_OF_ECHO * StrictMath.exp(-z * z / 2));
            double below = Math.max(WORST_RATING, StrictMath.log1p(ODDS_OF_ECHO) - z * z / 2);
            ratings[index] = (float) (z > 0 ? above : below);
        }
        return ratings;
    }

    private static float noiseOf(float[] power) {
        float[] means = new float[power.length - NOISE_FRAMES + 1];
        for (int t = 0; t < means.length; t++) {
            for (int k = 0; k < NOISE_FRAMES; k++) {
                means[t] += power[t + k] / NOISE_FRAMES;
            }
        }
        Arrays.sort(means);
        return (float) (NOISE_OVER_QUANTILE * means[(int) (NOISE_QUANTILE * means.length)]);
    }

    private static float[][] bandPowersOf(Audio sound) {
        int shift = (int) Math.round(SHIFT_SECONDS * sound.sampleRate());
        float[] window = Spectrum.hann(2 * shift);
        Spectrum spectrum = new Spectrum(window.length, Spectrum.sizeFor(window.length));
        float[] frame = new float[window.length];
        float[] bins = new float[spectrum.bins()];
        double binsPerHertz = 2.0 * bins.length / sound.sampleRate();

        float[][] bands = new float[EDGES_HZ.length - 1][Math.max(0, sound.length() / shift - 1)];
        for (int t = 0; t < bands[0].length; t++) {
            sound.copy(t * shift, frame, frame.length);
            for (int n = 0; n < frame.length; n++) {
                frame[n] *= window[n];
            }
            spectrum.power(frame, bins);
            for (int band = 0; band < bands.length; band++) {
                int end = Math.min(bins.length, (int) (EDGES_HZ[band + 1] * binsPerHertz));
                float sum = 1;
                for (int bin = (int) (EDGES_HZ[band] * binsPerHertz); bin < end; bin++) {
                    sum += bins[bin];
                }
                bands[band][t] = sum;
            }
        }
        return bands;
    }
}
