package org.phonarbor.math;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Arithmetic on probabilities that are held as natural logarithms. */
public final class LogMath {
    /** The logarithm of zero. It is finite, so that differences never give NaN. */
    public static final double LOG_ZERO = -1e30;

    public static final double LOG_TWO_PI = Math.log(2 * Math.PI);

    public static final double LOG_TWO = Math.log(2);

    /** Beyond this gap the smaller term adds less than 1e-8. */
    private static final int MAX_GAP = 19;

    private static final int STEPS_PER_UNIT = 32;

    /** For each step of the gap d, the Taylor coefficients of ln(1 + e^-d) about that step. */
    private static final double[] SOFTPLUS = softplusTable();

    private static final int PARTS_BITS = 6;
    private static final int PARTS = 1 << PARTS_BITS;
    private static final double PART = Math.log(2) / PARTS;

    /** Adding 1.5 * 2^52 rounds a double to an integer and leaves that integer in the low bits. */
    private static final double ROUNDER = 0x1.8p52;

    /** The bits of 2^(i / 64). */
    private static final long[] POWERS = IntStream.range(0, PARTS)
            .mapToLong(i -> Double.doubleToLongBits(StrictMath.pow(2, (double) i / PARTS)))
            .toArray();

    private LogMath() {}

    /** e^x to ten digits, for x from -708 to 709. It is several times as fast as {@link Math#exp}. */
    public static double exp(double x) {
        double rounded = x * (1 / PART) + ROUNDER;
        long parts = Double.doubleToRawLongBits(rounded);
        double r = x - (rounded - ROUNDER) * PART;
        double power = Double.longBitsToDouble(POWERS[(int) parts & (PARTS - 1)] + (parts >> PARTS_BITS << 52));
        return power * (1 + r + r * r * (0.5 + r * (1.0 / 6)));
    }

    /** An array that is filled with {@link #LOG_ZERO}. */
    public static double[] zeros(int length) {
        double[] zeros = new double[length];
        Arrays.fill(zeros, LOG_ZERO);
        return zeros;
    }

    public static boolean isZero(double logarithm) {
        return logarithm < LOG_ZERO / 2;
    }

    public static double log(double probability) {
        return probability > 0 ? Math.log(probability) : LOG_ZERO;
    }

    /** ln(e^a + e^b), to within 1e-8. */
    public static double add(double a, double b) {
        // No branch: which term is larger, and by how much, is not predictable.
        double steps = Math.min(Math.abs(a - b), MAX_GAP) * STEPS_PER_UNIT;
        double rounded = steps + ROUNDER;
        double x = steps - (rounded - ROUNDER);
        int at = 4 * (int) Double.doubleToRawLongBits(rounded);
        return Math.max(a, b)
                + (SOFTPLUS[at] + x * SOFTPLUS[at + 1])
                + x * x * (SOFTPLUS[at + 2] + x * SOFTPLUS[at + 3]);
    }

    private static double[] softplusTable() {
        // The last step stays zero, for every wider gap.
        double[] table = new double[4 * (MAX_GAP * STEPS_PER_UNIT + 1)];
        double h = 1.0 / STEPS_PER_UNIT;
        for (int step = 0; step < MAX_GAP * STEPS_PER_UNIT; step++) {
            double smaller = StrictMath.exp(-step * h);
            double share = smaller / (1 + smaller);
            table[4 * step] = StrictMath.log1p(smaller);
            table[4 * step + 1] = -share * h;
            table[4 * step + 2] = share * (1 - share) * h * h / 2;
            table[4 * step + 3] = -share * (1 - share) * (1 - 2 * share) * h * h * h / 6;
        }
        return table;
    }
}
