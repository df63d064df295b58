package org.phonarbor.format.htk;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.hmm.HmmSet;
import org.phonarbor.hmm.State;
import org.phonarbor.hmm.Transitions;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;

/** Reads an HTK model file (a "master macro file") of diagonal Gaussian mixtures, in text, binary or gzip. */
public final class MmfReader {
    private static final int MOST_DIMENSIONS = 4096;
    private static final int MOST_STATES = 1024;
    private static final int MOST_GAUSSIANS = 32_767;
    private static final double SUM_TOLERANCE = 0.01;
    private static final Set<String> HARMLESS_OPTIONS = Set.of("NULLD", "DIAGC");
    private static final Set<String> AFTER_OPTIONS = Set.of("", "NUMSTATES", "BEGINHMM");

    private final HtkScanner in;
    private final List<State> states = new ArrayList<>();
    private final List<Transitions> matrices = new ArrayList<>();
    private final Map<String, Hmm> hmms = new LinkedHashMap<>();
    private final Map<String, Integer> stateMacros = new HashMap<>();
    private final Map<String, Integer> matrixMacros = new HashMap<>();
    private final Map<String, float[]> meanMacros = new HashMap<>();
    private final Map<String, float[]> varianceMacros = new HashMap<>();
    private final Map<String, Gaussian> gaussianMacros = new HashMap<>();
    private String kind = "USER";
    private int dimension;

    private MmfReader(HtkScanner in) {
        this.in = in;
    }

    public static AcousticModel read(Path file) {
        return read(file, BinaryFile.readUnpacked(file));
    }

    /** Reads bytes that came from {@code file}, which only names the place of a problem. */
    public static AcousticModel read(Path file, byte[] bytes) {
        return new MmfReader(new HtkScanner(file, bytes)).model();
    }

    private AcousticModel model() {
        while (!in.atEnd()) {
            char macro = in.peekMacro();
            if (macro == 0) {
                throw in.unexpected(Messages.get("htk.aMacro"));
            }
            in.acceptMacro(macro);
            define(macro, macro == 'o' ? "" : in.name());
        }
        if (hmms.isEmpty()) {
            throw in.problem(Problem.of("htk.noHmm"));
        }
        float[] floor = varianceMacros.getOrDefault(MmfWriter.FLOOR_MACRO, new float[0]);
        return new AcousticModel(
                kind,
                states,
                matrices,
                new HmmSet(hmms, Map.of()),
                IntStream.range(0, floor.length).mapToObj(d -> floor[d]).toList());
    }

    private void define(char macro, String name) {
        switch (macro) {
            case 'o' -> options();
            case 'u' -> defineOnce(meanMacros, name, vector("MEAN"));
            case 'v' -> defineOnce(varianceMacros, name, vector("VARIANCE"));
            case 'm' -> defineOnce(gaussianMacros, name, gaussian());
            case 's' -> defineOnce(stateMacros, name, state(name));
            case 't' -> defineOnce(matrixMacros, name, matrix(name));
            case 'h' -> defineOnce(hmms, name, hmm(name));
            default -> throw in.problem(Problem.of("htk.unsupported", "~" + macro));
        }
    }

    private void options() {
        for (String keyword = in.peekKeyword(); !AFTER_OPTIONS.contains(keyword); keyword = in.peekKeyword()) {
            in.acceptKeyword(keyword);
            if (keyword.equals("STREAMINFO")) {
                if (in.integer(1, MOST_DIMENSIONS) > 1) {
                    throw in.problem(Problem.of("htk.unsupported", Messages.get("htk.severalStreams")));
                }
                vectorSize();
            } else if (keyword.equals("VECSIZE")) {
                vectorSize();
            } else if (keyword.equals("HMMSETID")) {
                in.name("<");
            } else if (ParameterKind.parse(keyword).isPresent()) {
                kind = keyword;
            } else if (!HARMLESS_OPTIONS.contains(keyword)) {
                throw in.problem(Problem.of("htk.unsupported", "<" + keyword + ">"));
            }
        }
    }

    private Hmm hmm(String name) {
        in.expectKeyword("BEGINHMM");
        options();
        in.expectKeyword("NUMSTATES");
        int[] emitting = new int[in.integer(3, MOST_STATES) - 2];
        for (int position = 0; position < emitting.length; position++) {
            in.expectKeyword("STATE");
            in.integer(position + 2, position + 2);
            emitting[position] = in.acceptMacro('s') ? lookUp(stateMacros) : state(State.nameFor(name, position));
        }
        int matrix = in.acceptMacro('t') ? lookUp(matrixMacros) : matrix(unusedMatrixName(name));
        if (matrices.get(matrix).size() != emitting.length + 2) {
            throw in.problem(Problem.of(
                    "htk.matrixSize",
                    name,
                    emitting.length + 2,
                    matrices.get(matrix).size()));
        }
        in.expectKeyword("ENDHMM");
        return new Hmm(matrix, emitting);
    }

    private String unusedMatrixName(String hmm) {
        String name = Transitions.nameFor(hmm);
        return matrixMacros.containsKey(name) ? unusedMatrixName(hmm + "_") : name;
    }

    private int state(String name) {
        int count = in.acceptKeyword("NUMMIXES") ? in.integer(1, MOST_GAUSSIANS) : 1;
        List<State.Component> components = new ArrayList<>();
        if (count == 1 && !in.peekKeyword().equals("MIXTURE")) {
            components.add(new State.Component(1, gaussian()));
        }
        // HTK leaves out defunct Gaussians, so the numbers can have gaps.
        while (in.acceptKeyword("MIXTURE")) {
            in.integer(1, count);
            components.add(new State.Component(in.number(), gaussian()));
        }
        if (components.isEmpty()) {
            throw unsupportedOr("<MIXTURE>");
        }
        requireDistribution(
                name, components.stream().mapToDouble(State.Component::weight).toArray());
        states.add(new State(name, components));
        return states.size() - 1;
    }

    private Gaussian gaussian() {
        if (in.acceptMacro('m')) {
            return lookUp(gaussianMacros);
        }
        float[] mean = in.acceptMacro('u') ? lookUp(meanMacros) : vector("MEAN");
        float[] variance = in.acceptMacro('v') ? lookUp(varianceMacros) : vector("VARIANCE");
        if (IntStream.range(0, variance.length).anyMatch(d -> variance[d] <= 0)) {
            throw in.problem(Problem.of("htk.variance"));
        }
        if (in.acceptKeyword("GCONST")) {
            in.number();
        }
        return new Gaussian(mean, variance);
    }

    private int matrix(String name) {
        in.expectKeyword("TRANSP");
        int size = in.integer(3, MOST_STATES);
        float[] probabilities = in.numbers(size * size);
        for (int row = 0; row < size - 1; row++) {
            requireDistribution(
                    name,
                    IntStream.range(row * size, (row + 1) * size)
                            .mapToDouble(cell -> probabilities[cell])
                            .toArray());
        }
        Arrays.fill(probabilities, (size - 1) * size, size * size, 0f);
        matrices.add(new Transitions(name, size, probabilities));
        return matrices.size() - 1;
    }

    private float[] vector(String keyword) {
        if (!in.acceptKeyword(keyword)) {
            throw unsupportedOr("<" + keyword + ">");
        }
        return in.numbers(vectorSize());
    }

    private int vectorSize() {
        dimension = dimension == 0 ? in.integer(1, MOST_DIMENSIONS) : in.integer(dimension, dimension);
        return dimension;
    }

    private void requireDistribution(String name, double[] probabilities) {
        double sum = Arrays.stream(probabilities).sum();
        if (Math.abs(sum - 1) > SUM_TOLERANCE || Arrays.stream(probabilities).anyMatch(p -> p < 0)) {
            throw in.problem(Problem.of("htk.sum", name, sum));
        }
    }

    private InputException unsupportedOr(String expected) {
        String found = in.peekKeyword();
        boolean known = Set.of(
                        "TMIX", "DPROB", "INVCOVAR", "LLTCOVAR", "XFORM", "STREAM", "SWEIGHTS", "RCLASS", "DURATION")
                .contains(found);
        return known ? in.problem(Problem.of("htk.unsupported", "<" + found + ">")) : in.unexpected(expected);
    }

    private <T> void defineOnce(Map<String, T> macros, String name, T value) {
        if (macros.putIfAbsent(name, value) != null) {
            throw in.problem(Problem.of("htk.twice", name));
        }
    }

    private <T> T lookUp(Map<String, T> macros) {
        String name = in.name();
        T value = macros.get(name);
        if (value == null) {
            throw in.problem(Problem.of("htk.undefined", name));
        }
        return value;
    }
}
