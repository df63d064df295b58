package org.phonarbor.io;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Numbers as text, alike in every locale. */
public final class Decimals {
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

    private Decimals() {}

    /** A finite decimal number. Java's own extras, such as {@code NaN}, {@code 1f} and hexadecimal, are refused. */
    public static OptionalDouble parse(String text) {
        if (!DECIMAL.matcher(text).matches()) {
            return OptionalDouble.empty();
        }
        double value = Double.parseDouble(text);
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    /** The shortest text that reads back as the value, with no exponent: {@code 350}, {@code 0.97}. */
    public static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    public static String fixed(double value, int places) {
        return String.format(Locale.ROOT, "%." + places + "f", value);
    }

    /** The value rounded to a number of significant digits. */
    public static double rounded(double value, int digits) {
        return BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue();
    }

    /** A probability from its natural logarithm, to three digits however small: {@code 0.0625}, {@code 3.2e-1571}. */
    public static String ofLogarithm(double logarithm) {
        if (logarithm < -Integer.MAX_VALUE) {
            return "0";
        }
        int power = (int) Math.floor(logarithm / Math.log(10) + 2e-4);
        return Math.abs(power) < 5
                ? plain(rounded(Math.exp(logarithm), 3))
                : plain(rounded(Math.exp(logarithm - power * Math.log(10)), 3)) + "e" + power;
    }
}
