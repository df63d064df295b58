package org.phonarbor.math;

/** Arithmetic on probabilities that are held as natural logarithms. */
public final class LogMath {
    /** The logarithm of zero. It is finite, so that differences never give NaN. */
    public static final double LOG_ZERO = -1e30;

    public static final double LOG_TWO_PI = Math.log(2 * Math.PI);

    /** Beyond this gap the smaller term adds less than 1e-8. */
    private static final int WIDEST_GAP = 19;

    private static final int STEPS_PER_UNIT = 32;

    /** For each step of the gap d, the Taylor coefficients of ln(1 + e^-d) about the step's middle. */
    private static final double[] SOFTPLUS = softplusTable();

    private LogMath() {}

    public static boolean isZero(double logarithm) {
        return logarithm < LOG_ZERO / 2;
    }

    public static double log(double probability) {
        return probability > 0 ? Math.log(probability) : LOG_ZERO;
    }

    /** ln(e^a + e^b), to within 1e-8. */
    public static double add(double a, double b) {
        double gap = a - b;
        if (gap >= WIDEST_GAP) {
            return a;
        }
        if (gap <= -WIDEST_GAP) {
            return b;
        }
        double distance = Math.abs(gap);
        double steps = distance * STEPS_PER_UNIT;
        int step = (int) steps;
        double x = steps - step - 0.5;
        int at = 4 * step;
        double larger = 0.5 * (a + b + distance);
        return larger + SOFTPLUS[at] + x * (SOFTPLUS[at + 1] + x * (SOFTPLUS[at + 2] + x * SOFTPLUS[at + 3]));
    }

    private static double[] softplusTable() {
        double[] table = new double[4 * WIDEST_GAP * STEPS_PER_UNIT];
        double h = 1.0 / STEPS_PER_UNIT;
        for (int step = 0; step < table.length / 4; step++) {
            double smaller = StrictMath.exp(-(step + 0.5) * h);
            double share = smaller / (1 + smaller);
            table[4 * step] = StrictMath.log1p(smaller);
            table[4 * step + 1] = -share * h;
            table[4 * step + 2] = share * (1 - share) * h * h / 2;
            table[4 * step + 3] = -share * (1 - share) * (1 - 2 * share) * h * h * h / 6;
        }
        return table;
    }
}
