package org.phonarbor.lexicon.guess;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.phonarbor.io.TextFile;

/** The ways in which a number, an ordinal, a year, a time or an amount is read out in English. */
final class EnglishNumerals {
    private static final List<String> SMALL = TextFile.fields(
            "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen");
    private static final List<String> TENS = TextFile.fields("twenty thirty forty fifty sixty seventy eighty ninety");
    private static final List<String> POWERS = List.of("thousand", "million", "billion");
    private static final Map<String, String> ORDINALS = Map.of(
            "one", "first", "two", "second", "three", "third", "five", "fifth", "eight", "eighth", "nine", "ninth",
            "twelve", "twelfth");
    private static final Map<String, String> CURRENCIES = Map.of("$", "dollar", "£", "pound", "€", "euro");
    private static final Pattern NUMBER = Pattern.compile(
            "([$£€]?)(\\d{1,3}(?:,\\d{3}){1,3}|\\d{1,12})(?:\\.(\\d{1,12}))?(st|nd|rd|th|'?s|%)?\\p{P}*");
    private static final Pattern TIME = Pattern.compile("([012]?\\d):([0-5]\\d)");

    private EnglishNumerals() {}

    /** Each reading is words separated by spaces, and the usual one comes first. There is none for another token. */
    static List<String> readingsOf(String token) {
        Matcher time = TIME.matcher(token);
        if (time.matches()) {
            String hour = cardinal(Long.parseLong(time.group(1)), "");
            return time.group(2).equals("00")
                    ? List.of(hour + " o'clock", hour)
                    : List.of(hour + " " + pair(Long.parseLong(time.group(2))));
        }
        Matcher number = NUMBER.matcher(token);
        if (!number.matches()) {
            return token.equals("&") ? List.of("and") : token.equals("%") ? List.of("percent") : List.of();
        }
        String ending = requireNonNullElse(number.group(4), "");
        String fraction = requireNonNullElse(number.group(3), "");
        String currency = CURRENCIES.get(number.group(1));
        boolean bare = currency == null && fraction.isEmpty() && !ending.matches("%|[a-z]{2}");
        String decimals = fraction.isEmpty() ? "" : " point " + digits(fraction);
        List<String> readings = whole(number.group(2), bare);
        readings.replaceAll(
                each -> currency == null ? ended(each + decimals, ending) : amount(each, currency, fraction));
        return readings.stream().distinct().toList();
    }

    /** @param bare whether it may be a year or a row of digits too */
    private static List<String> whole(String written, boolean bare) {
        long value = Long.parseLong(written.replace(",", ""));
        List<String> readings = new ArrayList<>(List.of(cardinal(value, ""), cardinal(value, "and ")));
        if (value >= 100 && readings.get(0).startsWith("one ")) {
            readings.add("a" + readings.get(1).substring(3));
        }
        if (written.length() == 4 && value % 1000 >= 10 && (bare || value % 100 == 0)) {
            readings.add(
                    value < 2100 ? 0 : 2,
                    cardinal(value / 100, "") + " " + (value % 100 == 0 ? "hundred" : pair(value % 100)));
        }
        if (bare && !written.contains(",") && (written.length() > 2 || written.startsWith("0"))) {
            readings.addAll(
                    written.startsWith("0") ? 0 : readings.size(),
                    List.of(digits(written), digits(written).replace("zero", "oh")));
        }
        return readings;
    }

    private static String cardinal(long value, String and) {
        if (value < 20) {
            return SMALL.get((int) value);
        }
        if (value < 100) {
            return TENS.get((int) value / 10 - 2) + (value % 10 == 0 ? "" : " " + cardinal(value % 10, and));
        }
        int groups = (Long.toString(value).length() - 1) / 3;
        long unit = groups == 0 ? 100 : (long) Math.pow(1000, groups);
        long rest = value % unit;
        return cardinal(value / unit, and) + " " + (groups == 0 ? "hundred" : POWERS.get(groups - 1))
                + (rest == 0 ? "" : " " + (rest < 100 ? and : "") + cardinal(rest, and));
    }

    private static String pair(long value) {
        return (value < 10 ? "oh " : "") + cardinal(value, "");
    }

    private static String digits(String written) {
        return written.chars().mapToObj(digit -> SMALL.get(digit - '0')).collect(Collectors.joining(" "));
    }

    private static String amount(String reading, String currency, String cents) {
        return reading + " " + currency + (reading.equals("one") ? "" : "s")
                + (cents.matches("0*") ? "" : " " + cardinal(Long.parseLong(cents), ""));
    }

    private static String ended(String reading, String ending) {
        int last = reading.lastIndexOf(' ') + 1;
        String stem = reading.substring(last).replaceFirst("y$", "ie");
        return switch (ending) {
            case "" -> reading;
            case "%" -> reading + " percent";
            case "s", "'s" -> reading.substring(0, last) + stem + (stem.endsWith("x") ? "es" : "s");
            default -> reading.substring(0, last) + ORDINALS.getOrDefault(stem, stem + "th");
        };
    }
}
