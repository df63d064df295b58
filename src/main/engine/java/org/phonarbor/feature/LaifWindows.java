package org.phonarbor.feature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.phonarbor.io.Decimals;
import org.phonarbor.message.NearMatch;
import org.phonarbor.message.Problem;

/**
 * The two windows that LAIF compares at frame t: {@code before} frames up to t - 1, and {@code after} frames from t on.
 *
 * @param weights {@code even}, {@code rising} or {@code falling} with the distance from t, or numbers, the nearest
 *     frame's first
 */
public record LaifWindows(int before, int after, String weights) {
    private static final List<String> SHAPES = List.of("even", "rising", "falling");

    /** The windows of Suzuki and others: 16 evenly weighted frames on each side. */
    public static final LaifWindows DEFAULT = new LaifWindows(16, 16, "even");

    public LaifWindows {
        weights = normalised(weights);
    }

    /** Checks a text of weights, and returns it in its canonical form. */
    public static String normalised(String text) {
        String lower = text.strip().toLowerCase(Locale.ROOT);
        if (SHAPES.contains(lower)) {
            return lower;
        }
        return Arrays.stream(lower.split("[,\\s]+", -1))
                .map(number -> Decimals.parse(number).stream()
                        .filter(weight -> weight > 0 && weight < 1e9)
                        .findFirst()
                        .orElseThrow(() -> Problem.of("feature.laifWeights", text, NearMatch.hint(text, SHAPES))
                                .toException()))
                .map(Decimals::plain)
                .collect(Collectors.joining(","));
    }

    /** The reasons why these windows cannot serve a block size, on vectors of {@code values} dimensions. */
    public List<Problem> conflicts(int blockSize, int values) {
        List<Problem> problems = new ArrayList<>();
        if (blockSize > values) {
            problems.add(Problem.of("feature.laifBlock", blockSize, values));
        } else if (blockSize > before + after - 2) {
            problems.add(Problem.of("feature.laifWindows", blockSize, blockSize + 2));
        }
        if (!SHAPES.contains(weights) && listed().length < Math.max(before, after)) {
            problems.add(Problem.of("feature.laifWeightCount", listed().length, Math.max(before, after)));
        }
        return problems;
    }

    /** The weights of a window, from the nearest frame outwards, summing to 1. */
    double[] weightsOf(int length) {
        double[] raw = switch (weights) {
            case "even" -> IntStream.range(0, length).mapToDouble(i -> 1).toArray();
            case "rising" -> IntStream.range(0, length).mapToDouble(i -> i + 1).toArray();
            case "falling" ->
                IntStream.range(0, length).mapToDouble(i -> length - i).toArray();
            default -> Arrays.copyOf(listed(), length);
        };
        double total = Arrays.stream(raw).sum();
        return Arrays.stream(raw).map(weight -> weight / total).toArray();
    }

    private double[] listed() {
        return Arrays.stream(weights.split(",", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
