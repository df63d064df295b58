package org.phonarbor.feature;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.phonarbor.audio.Audio;

/**
 * The levels of a stretch of sound in twelve bands, by which it is known again in another file. They outlast a change
 * of format, rate, gain or tone, and differ between two takes of one word.
 */
public final class SoundPrint {
    private static final int BANDS = 12;
    private static final double LOW_HERTZ = 250;
    private static final double HIGH_HERTZ = 3500;
    private static final double WINDOW_SECONDS = 0.032;
    private static final double STEP_SECONDS = 0.02;

    /** The search tries this many places within each step. */
    private static final int PHASES = 4;

    /** A level is stored in halves of a decibel. */
    private static final double UNITS_PER_DB = 2;

    /** Codecs change what lies further below the peak than this. */
    private static final double RANGE_DB = 35;

    /** Lossy codecs keep within this mean difference. At 1.5 dB, some takes of a short digit pass for one another. */
    private static final double SAME_DB = 1;

    private static final int BLOCK_FRAMES = 50;
    private static final int FEWEST_LEVELS = 3 * BANDS;

    private final byte[] levels;
    private final int frames;
    private final double floor;
    private final int loudest;

    public SoundPrint(byte[] levels) {
        this.levels = levels.clone();
        frames = levels.length / BANDS;
        int peak = 0;
        for (int i = 0; i < frames * BANDS; i++) {
            peak = levelOf(levels, i) > levelOf(levels, peak) ? i : peak;
        }
        floor = frames == 0 ? 0 : levelOf(levels, peak) - RANGE_DB;
        loudest = peak / BANDS;
    }

    public static SoundPrint of(Audio sound) {
        int frames = (int) Math.max(0, (sound.seconds() - WINDOW_SECONDS) / STEP_SECONDS + 1);
        return new SoundPrint(new Bands(sound).levels(0, frames));
    }

    public byte[] toBytes() {
        return levels.clone();
    }

    /** Whether the stretch starts at this time of a sound, to within two milliseconds. */
    public boolean isAt(Audio sound, double start) {
        Bands bands = new Bands(sound);
        double here = probe(bands, start);
        return here <= probe(bands, start - 0.004) && here <= probe(bands, start + 0.004) && fits(bands, start);
    }

    /**
     * The time of a sound at which the stretch starts, if it does so between two times. It is in whole milliseconds.
     */
    public OptionalDouble find(Audio sound, double earliest, double latest) {
        Bands bands = new Bands(sound);
        int steps = (int) ((latest - earliest) / STEP_SECONDS) + 1;
        double best = Double.POSITIVE_INFINITY;
        double rough = earliest;
        for (int phase = 0; phase < PHASES; phase++) {
            double first = earliest + phase * STEP_SECONDS / PHASES;
            byte[] heard = bands.levels(first + probeStart() * STEP_SECONDS, steps + probeLength());
            for (int step = 0; step < steps; step++) {
                double distance = distance(probeStart(), probeLength(), heard, step);
                if (distance < best) {
                    best = distance;
                    rough = first + step * STEP_SECONDS;
                }
            }
        }
        double exact = rough;
        best = Double.POSITIVE_INFINITY;
        for (long ms = Math.round(1000 * rough) - 4; ms <= Math.round(1000 * rough) + 4; ms++) {
            double distance = probe(bands, ms / 1000.0);
            if (distance < best) {
                best = distance;
                exact = ms / 1000.0;
            }
        }
        return fits(bands, exact) ? OptionalDouble.of(exact) : OptionalDouble.empty();
    }

    /**
     * Each second must fit, so that one word that was replaced shows. What the sound no longer reaches does not count.
     */
    private boolean fits(Bands bands, double start) {
        int first = (int) Math.max(0, Math.ceil(-start / STEP_SECONDS - 1e-6));
        double room = bands.sound.seconds() - start - WINDOW_SECONDS;
        int end = (int) Math.min(frames, Math.floor(room / STEP_SECONDS + 1e-6) + 1);
        boolean fits = first <= loudest && loudest < end && end - first > 3;
        int blocks = Math.max(1, (end - first) / BLOCK_FRAMES);
        for (int block = 0; fits && block < blocks; block++) {
            int from = first + block * (end - first) / blocks;
            int count = first + (block + 1) * (end - first) / blocks - from;
            double distance = distance(from, count, bands.levels(start + from * STEP_SECONDS, count), 0);
            fits = distance <= SAME_DB || (Double.isNaN(distance) && (loudest < from || loudest >= from + count));
        }
        return fits;
    }

    /** The search looks only at the two seconds around the peak. */
    private double probe(Bands bands, double start) {
        return distance(
                probeStart(), probeLength(), bands.levels(start + probeStart() * STEP_SECONDS, probeLength()), 0);
    }

    private int probeStart() {
        return Math.max(0, Math.min(loudest - BLOCK_FRAMES, frames - probeLength()));
    }

    private int probeLength() {
        return Math.min(frames, 2 * BLOCK_FRAMES);
    }

    /**
     * The mean difference in dB of the loud levels of some frames, apart from each band's gain. NaN if too few are
     * loud.
     */
    private double distance(int from, int count, byte[] heard, int heardFrom) {
        double sum = 0;
        int compared = 0;
        for (int band = 0; band < BANDS; band++) {
            int own = from * BANDS + band;
            int other = heardFrom * BANDS + band;
            double gain = 0;
            int loud = 0;
            for (int i = 0; i < count * BANDS; i += BANDS) {
                if (levelOf(levels, own + i) > floor && heard[other + i] != Bands.OUTSIDE) {
                    gain += levelOf(heard, other + i) - levelOf(levels, own + i);
                    loud++;
                }
            }
            for (int i = 0; i < count * BANDS && loud > 1; i += BANDS) {
                double before = Math.max(floor, levelOf(levels, own + i));
                double now = Math.max(floor, levelOf(heard, other + i) - gain / loud);
                if (Math.max(before, now) > floor && heard[other + i] != Bands.OUTSIDE) {
                    sum += Math.abs(now - before);
                    compared++;
                }
            }
        }
        return compared < FEWEST_LEVELS ? Double.NaN : sum / compared;
    }

    private static double levelOf(byte[] levels, int index) {
        return Byte.toUnsignedInt(levels[index]) / UNITS_PER_DB;
    }

    /** Measures a sound at its own rate, through triangular bands that are evenly spaced in log frequency. */
    private static final class Bands {
        /** The level of a frame that reaches beyond the sound. */
        static final byte OUTSIDE = 0;

        private final Audio sound;
        private final Spectrum spectrum;
        private final float[] window;
        private final double[] places;

        Bands(Audio sound) {
            this.sound = sound;
            window = new float[(int) Math.round(WINDOW_SECONDS * sound.sampleRate())];
            for (int n = 0; n < window.length; n++) {
                window[n] = (float) (1 - Math.cos(2 * Math.PI * (n + 0.5) / window.length)) / window.length;
            }
            // With coarser bins, a band's level would depend on the sample rate.
            spectrum = new Spectrum(window.length, Spectrum.sizeFor(2 * window.length));
            double binHertz = sound.sampleRate() / 2.0 / spectrum.bins();
            places = new double[(int) Math.min(spectrum.bins(), HIGH_HERTZ / binHertz)];
            Arrays.setAll(
                    places,
                    bin -> (BANDS + 1) * Math.log(bin * binHertz / LOW_HERTZ) / Math.log(HIGH_HERTZ / LOW_HERTZ));
        }

        byte[] levels(double start, int frames) {
            byte[] levels = new byte[frames * BANDS];
            float[] frame = new float[window.length];
            float[] power = new float[spectrum.bins()];
            for (int t = 0; t < frames; t++) {
                long first = Math.round((start + t * STEP_SECONDS) * sound.sampleRate());
                if (first < 0 || first + frame.length > sound.length() + 1) {
                    continue;
                }
                sound.copy((int) first, frame, frame.length);
                for (int n = 0; n < frame.length; n++) {
                    frame[n] *= window[n];
                }
                spectrum.power(frame, power);
                double[] sums = new double[BANDS + 2];
                for (int bin = 1; bin < places.length; bin++) {
                    if (places[bin] > 0) {
                        int below = (int) places[bin];
                        sums[below] += (below + 1 - places[bin]) * power[bin];
                        sums[below + 1] += (places[bin] - below) * power[bin];
                    }
                }
                for (int band = 0; band < BANDS; band++) {
                    double decibels = 10 * Math.log10(sums[band + 1] + 0.002) + 30;
                    levels[t * BANDS + band] = (byte) Math.min(255, Math.round(UNITS_PER_DB * decibels));
                }
            }
            return levels;
        }
    }
}
