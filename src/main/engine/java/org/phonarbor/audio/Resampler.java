package org.phonarbor.audio;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleConsumer;

/**
 * Changes the sampling rate with a Kaiser-windowed sinc filter that is flat to 90 % of the lower Nyquist frequency.
 * TarsosDSP's resampler is 3 dB down there, which would make recordings of different rates differ in their top
 * channels.
 */
final class Resampler {
    private static final int ZERO_CROSSINGS = 48;
    private static final double CUTOFF = 0.955;

    /** About 80 dB of attenuation in the stop band. */
    private static final double KAISER_BETA = 7.9;

    /** Rates with no small common ratio use the nearest of this many sub-sample positions. */
    private static final int MAX_PHASES = 1024;

    private static final int MAX_CACHED = 16;
    private static final Map<List<Integer>, Resampler> CACHE = new ConcurrentHashMap<>();

    private final long from;
    private final long to;
    private final int halfLength;
    private final float[][] filters;

    private Resampler(int fromRate, int toRate) {
        int divisor =
                BigInteger.valueOf(fromRate).gcd(BigInteger.valueOf(toRate)).intValue();
        from = fromRate / divisor;
        to = toRate / divisor;
        double band = CUTOFF * Math.min(1, (double) toRate / fromRate);
        halfLength = 2 * (int) Math.ceil(ZERO_CROSSINGS / band / 2);
        int phases = (int) Math.min(to, MAX_PHASES);
        filters = new float[phases + 1][2 * halfLength];
        for (int phase = 0; phase <= phases; phase++) {
            for (int tap = 0; tap < 2 * halfLength; tap++) {
                double t = tap - halfLength + 1 - (double) phase / phases;
                double sinc = t == 0 ? band : Math.sin(Math.PI * band * t) / (Math.PI * t);
                double window = bessel(KAISER_BETA * Math.sqrt(Math.max(0, 1 - t * t / halfLength / halfLength)))
                        / bessel(KAISER_BETA);
                filters[phase][tap] = (float) (sinc * window);
            }
        }
    }

    static Resampler between(int fromRate, int toRate) {
        if (CACHE.size() > MAX_CACHED) {
            CACHE.clear();
        }
        return CACHE.computeIfAbsent(List.of(fromRate, toRate), rates -> new Resampler(fromRate, toRate));
    }

    float[] apply(float[] input) {
        float[] output = new float[(int) (input.length * to / from)];
        for (int i = 0; i < output.length; i++) {
            output[i] = convolve(input, input.length, (int) firstTapOf(i), filterOf(i));
        }
        return output;
    }

    /** Gives what {@link #apply} would, {@code count} samples in all, without ever holding the whole input. */
    Running running(int count, DoubleConsumer output) {
        return new Running(count, output);
    }

    /** A resampling that takes its input a sample at a time. */
    final class Running {
        private final float[] window = new float[(1 << 16) + 4 * halfLength];
        private final int count;
        private final DoubleConsumer output;
        private long dropped;
        private int held;
        private int done;

        private Running(int count, DoubleConsumer output) {
            this.count = count;
            this.output = output;
        }

        void add(float sample) {
            if (held == window.length) {
                convolveUpTo(dropped + held - 2L * halfLength);
                int kept = 2 * halfLength;
                System.arraycopy(window, held - kept, window, 0, kept);
                dropped += held - kept;
                held = kept;
            }
            window[held++] = sample;
        }

        void finish() {
            convolveUpTo(Long.MAX_VALUE);
        }

        private void convolveUpTo(long lastFirstTap) {
            for (; done < count && firstTapOf(done) <= lastFirstTap; done++) {
                output.accept(convolve(window, held, (int) (firstTapOf(done) - dropped), filterOf(done)));
            }
        }
    }

    private long firstTapOf(int sample) {
        return sample * from / to - halfLength + 1;
    }

    private float[] filterOf(int sample) {
        return filters[(int) ((sample * from % to * (filters.length - 1) + to / 2) / to)];
    }

    private static float convolve(float[] input, int length, int start, float[] filter) {
        float a = 0;
        if (start < 0 || start + filter.length > length) {
            // Holding the end samples keeps a DC offset from ringing.
            for (int tap = 0; tap < filter.length; tap++) {
                a += filter[tap] * input[Math.max(0, Math.min(length - 1, start + tap))];
            }
            return a;
        }
        float b = 0;
        float c = 0;
        float d = 0;
        for (int tap = 0; tap < filter.length; tap += 4) {
            a += filter[tap] * input[start + tap];
            b += filter[tap + 1] * input[start + tap + 1];
            c += filter[tap + 2] * input[start + tap + 2];
            d += filter[tap + 3] * input[start + tap + 3];
        }
        return a + b + c + d;
    }

    /** The modified Bessel function I0, by its series. */
    private static double bessel(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; term > 1e-12 * sum; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }
}
