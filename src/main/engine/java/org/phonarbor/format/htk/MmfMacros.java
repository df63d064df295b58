package org.phonarbor.format.htk;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.Slice;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;

/** The vectors and Gaussians of a model file, written out or by name, and the streams that they must fit. */
final class MmfMacros {
    static final String FLOOR = "varFloor";

    private static final int MAX_DIMENSIONS = 4096;
    private static final int MAX_STREAMS = 32;
    private static final double SUM_TOLERANCE = 0.01;
    private static final Set<String> UNSUPPORTED = Set.of("INVCOVAR", "LLTCOVAR", "XFORM", "RCLASS");

    private final Map<String, float[]> means = new HashMap<>();
    private final Map<String, float[]> variances = new HashMap<>();
    private final Map<String, float[]> streamWeights = new HashMap<>();
    private final Map<String, float[]> durations = new HashMap<>();
    private final Map<String, Gaussian> gaussians = new LinkedHashMap<>();
    private List<Integer> widths = List.of();
    private ParameterKind kind = ParameterKind.parse("USER").orElseThrow();
    private List<Slice> slices = List.of();

    void setKind(ParameterKind read) {
        kind = read;
    }

    void readStreams(HtkScanner in) {
        List<Integer> read = IntStream.range(0, in.integer(1, MAX_STREAMS))
                .mapToObj(stream -> in.integer(1, MAX_DIMENSIONS))
                .toList();
        if (!widths.isEmpty()
                && !read.equals(widths)
                && (widths.size() > 1 || !slices.isEmpty() || sumOf(read) != widths.get(0))) {
            throw in.problem(Problem.of("htk.twice", "<STREAMINFO>"));
        }
        widths = read;
    }

    void readDimension(HtkScanner in) {
        if (widths.isEmpty()) {
            widths = List.of(in.integer(1, MAX_DIMENSIONS));
        } else {
            in.integer(sumOf(widths), sumOf(widths));
        }
    }

    int streamCount() {
        return Math.max(1, widths.size());
    }

    /**
     * A stream's dimensions. The division into streams is fixed at the first call, after the options have been read.
     */
    Slice slice(int stream) {
        if (slices.isEmpty()) {
            slices = kind.slicesOf(widths);
        }
        return slices.get(stream);
    }

    /** The named Gaussians, in the order of their definitions. */
    Map<String, Gaussian> gaussians() {
        return gaussians;
    }

    void define(HtkScanner in, char macro, String name) {
        switch (macro) {
            case 'u' -> defineOnce(in, means, name, vector(in, "MEAN"));
            case 'v' -> defineOnce(in, variances, name, vector(in, "VARIANCE"));
            case 'w' -> defineOnce(in, streamWeights, name, vector(in, "SWEIGHTS"));
            case 'd' -> defineOnce(in, durations, name, vector(in, "DURATION"));
            case 'm' -> defineOnce(in, gaussians, name, gaussian(in));
            default -> {
                String key = "htk.macro." + macro;
                throw in.problem(Problem.of(
                        "htk.unsupported", "~" + macro + (Messages.has(key) ? " (" + Messages.get(key) + ")" : "")));
            }
        }
    }

    /** A Gaussian that must fit a stream. */
    Gaussian gaussian(HtkScanner in, int stream) {
        return fitting(in, gaussian(in), stream);
    }

    Gaussian fitting(HtkScanner in, Gaussian gaussian, int stream) {
        if (widths.isEmpty()) {
            widths = List.of(gaussian.dimension());
        }
        requireLength(in, gaussian.dimension(), widths.get(stream));
        return gaussian;
    }

    /** Reads a state's stream weights; all are 1 if it gives none. */
    float[] streamWeights(HtkScanner in) {
        float[] weights = new float[streamCount()];
        Arrays.fill(weights, 1);
        if (in.peekMacro() == 'w' || in.peekKeyword().equals("SWEIGHTS")) {
            weights = in.acceptMacro('w') ? lookUp(in, streamWeights) : vector(in, "SWEIGHTS");
            requireLength(in, weights.length, streamCount());
        }
        return weights;
    }

    /** Skips a duration vector, which HTK's own tools do not use either. */
    void skipDuration(HtkScanner in) {
        if (in.acceptMacro('d')) {
            lookUp(in, durations);
        } else if (in.peekKeyword().equals("DURATION")) {
            vector(in, "DURATION");
        }
    }

    /** The variance floor of the whole vector; empty unless every stream has one. */
    List<Float> varianceFloor() {
        Float[] floor = new Float[sumOf(widths)];
        for (int stream = 0; stream < widths.size(); stream++) {
            float[] own = variances.getOrDefault(FLOOR + (stream + 1), new float[0]);
            if (own.length != widths.get(stream)) {
                return List.of();
            }
            for (int d = 0; d < own.length; d++) {
                floor[slice(stream).indices().get(d)] = own[d];
            }
        }
        return List.of(floor);
    }

    private Gaussian gaussian(HtkScanner in) {
        if (in.acceptMacro('m')) {
            return lookUp(in, gaussians);
        }
        float[] mean = in.acceptMacro('u') ? lookUp(in, means) : vector(in, "MEAN");
        float[] variance = in.acceptMacro('v') ? lookUp(in, variances) : vector(in, "VARIANCE");
        requireLength(in, variance.length, mean.length);
        for (float value : variance) {
            if (value <= 0) {
                throw in.problem(Problem.of("htk.variance"));
            }
        }
        if (in.acceptKeyword("GCONST")) {
            in.number();
        }
        return new Gaussian(mean, variance);
    }

    private static float[] vector(HtkScanner in, String keyword) {
        if (!in.acceptKeyword(keyword)) {
            throw unsupportedOr(in, "<" + keyword + ">");
        }
        return in.numbers(in.integer(1, MAX_DIMENSIONS));
    }

    private static void requireLength(HtkScanner in, int found, int expected) {
        if (found != expected) {
            throw in.problem(Problem.of("htk.range", found, expected, expected));
        }
    }

    static void requireDistribution(HtkScanner in, String name, float[] probabilities) {
        DoubleSummaryStatistics all = IntStream.range(0, probabilities.length)
                .mapToDouble(i -> probabilities[i])
                .summaryStatistics();
        if (Math.abs(all.getSum() - 1) > SUM_TOLERANCE || all.getMin() < 0) {
            throw in.problem(Problem.of("htk.sum", name, all.getSum()));
        }
    }

    static InputException unsupportedOr(HtkScanner in, String expected) {
        String found = in.peekKeyword();
        return UNSUPPORTED.contains(found)
                ? in.problem(Problem.of("htk.unsupported", "<" + found + ">"))
                : in.unexpected(expected);
    }

    static <T> void defineOnce(HtkScanner in, Map<String, T> macros, String name, T value) {
        if (macros.putIfAbsent(name, value) != null) {
            throw in.problem(Problem.of("htk.twice", name));
        }
    }

    static <T> T lookUp(HtkScanner in, Map<String, T> macros) {
        return lookUp(in, macros, in.name());
    }

    static <T> T lookUp(HtkScanner in, Map<String, T> macros, String name) {
        T value = macros.get(name);
        if (value == null) {
            throw in.problem(Problem.of("htk.undefined", name));
        }
        return value;
    }

    private static int sumOf(List<Integer> numbers) {
        return numbers.stream().mapToInt(Integer::intValue).sum();
    }
}
