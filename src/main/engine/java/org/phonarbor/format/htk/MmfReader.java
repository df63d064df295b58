package org.phonarbor.format.htk;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.hmm.HmmSet;
import org.phonarbor.hmm.State;
import org.phonarbor.hmm.Transitions;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.io.Folders;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;

/**
 * Reads HTK model files ("master macro files") of diagonal Gaussian mixtures or discrete probabilities, in text, binary
 * or gzip.
 */
public final class MmfReader {
    private static final int MAX_STATES = 1024;
    private static final Set<String> HARMLESS_OPTIONS = Set.of("NULLD", "DIAGC");
    private static final Set<String> AFTER_OPTIONS = Set.of("", "NUMSTATES", "BEGINHMM", "STATE");

    private final MmfMacros macros = new MmfMacros();
    private final MmfStates states;
    private final List<Transitions> matrices = new ArrayList<>();
    private final Map<String, Hmm> hmms = new LinkedHashMap<>();
    private final Map<String, Integer> matrixMacros = new HashMap<>();
    private String kind = "USER";

    private MmfReader(Supplier<List<List<Gaussian>>> centroids) {
        states = new MmfStates(macros, centroids);
    }

    /** The centroids of a discrete model, from the table beside it. */
    public static Supplier<List<List<Gaussian>>> centroidsBeside(Path model) {
        Path table = model.resolveSibling(VqTable.FILE);
        return () -> Files.isRegularFile(table) ? VqTable.read(table) : List.of();
    }

    public static AcousticModel read(Path file) {
        return read(List.of(file), centroidsBeside(file));
    }

    /** Reads bytes that came from {@code file}, which only names the place of a problem. */
    public static AcousticModel read(Path file, byte[] bytes) {
        return read(file, bytes, centroidsBeside(file));
    }

    /**
     * Reads a model from bytes that came from {@code file}. {@code centroids} supplies a discrete model's codebooks.
     */
    public static AcousticModel read(Path file, byte[] bytes, Supplier<List<List<Gaussian>>> centroids) {
        MmfReader reader = new MmfReader(centroids);
        return reader.model(reader.add(file, bytes));
    }

    /** Reads a model that lies in several files. A macro must come before its first use. */
    public static AcousticModel read(List<Path> files, Supplier<List<List<Gaussian>>> centroids) {
        MmfReader reader = new MmfReader(centroids);
        return reader.model(files.stream()
                .map(file -> reader.add(file, BinaryFile.readUnpacked(file)))
                .reduce((earlier, later) -> later)
                .orElseThrow());
    }

    /** Whether some bytes start as a model file does. */
    public static boolean isModel(byte[] head) {
        return new String(head, 0, Math.min(head.length, 64), StandardCharsets.ISO_8859_1)
                .matches("(?is)(\u00ef\u00bb\u00bf)?\\s*(~[a-z][\\s<\"]|<BEGINHMM>).*");
    }

    private HtkScanner add(Path file, byte[] bytes) {
        HtkScanner in = new HtkScanner(file, bytes);
        while (!in.atEnd()) {
            char macro = in.peekMacro();
            if (in.peekKeyword().equals("BEGINHMM")) {
                // An HMM without a header has its file's name.
                MmfMacros.defineOnce(in, hmms, Folders.nameOf(file), hmm(in, Folders.nameOf(file)));
            } else if (macro != 0) {
                in.acceptMacro(macro);
                define(in, macro, macro == 'o' ? "" : in.name());
            } else {
                throw in.unexpected(Messages.get("htk.aMacro"));
            }
        }
        return in;
    }

    private AcousticModel model(HtkScanner last) {
        if (hmms.isEmpty()) {
            throw last.problem(Problem.of("htk.noHmm"));
        }
        return new AcousticModel(kind, states.finish(), matrices, new HmmSet(hmms, Map.of()), macros.varianceFloor());
    }

    private void define(HtkScanner in, char macro, String name) {
        switch (macro) {
            case 'o' -> options(in);
            case 's' -> states.define(in, name);
            case 't' -> MmfMacros.defineOnce(in, matrixMacros, name, matrix(in, name));
            case 'h' -> MmfMacros.defineOnce(in, hmms, name, hmm(in, name));
            default -> macros.define(in, macro, name);
        }
    }

    private void options(HtkScanner in) {
        for (String keyword = in.peekKeyword(); !AFTER_OPTIONS.contains(keyword); keyword = in.peekKeyword()) {
            in.acceptKeyword(keyword);
            if (keyword.equals("STREAMINFO")) {
                macros.readStreams(in);
            } else if (keyword.equals("VECSIZE")) {
                macros.readDimension(in);
            } else if (keyword.equals("HMMSETID")) {
                in.name("<");
            } else if (ParameterKind.parse(keyword).isPresent()) {
                // The _V qualifier is dropped, since the states already show that a model is discrete.
                kind = keyword.replace("_V", "");
                macros.setKind(ParameterKind.parse(kind).orElseThrow());
            } else if (!HARMLESS_OPTIONS.contains(keyword)) {
                throw in.problem(Problem.of("htk.unsupported", "<" + keyword + ">"));
            }
        }
    }

    private Hmm hmm(HtkScanner in, String name) {
        in.expectKeyword("BEGINHMM");
        options(in);
        in.expectKeyword("NUMSTATES");
        int[] emitting = new int[in.integer(3, MAX_STATES) - 2];
        options(in);
        for (int position = 0; position < emitting.length; position++) {
            in.expectKeyword("STATE");
            in.integer(position + 2, position + 2);
            emitting[position] = states.read(in, State.nameFor(name, position));
        }
        int matrix = in.acceptMacro('t') ? MmfMacros.lookUp(in, matrixMacros) : matrix(in, unusedMatrixName(name));
        int size = matrices.get(matrix).size();
        if (size != emitting.length + 2) {
            throw in.problem(Problem.of("htk.matrixSize", name, emitting.length + 2, size));
        }
        macros.skipDuration(in);
        in.expectKeyword("ENDHMM");
        return new Hmm(matrix, emitting);
    }

    private String unusedMatrixName(String hmm) {
        String name = Transitions.nameFor(hmm);
        return matrixMacros.containsKey(name) ? unusedMatrixName(hmm + "_") : name;
    }

    private int matrix(HtkScanner in, String name) {
        in.expectKeyword("TRANSP");
        int size = in.integer(3, MAX_STATES);
        float[] probabilities = in.numbers(size * size);
        for (int row = 0; row < size - 1; row++) {
            MmfMacros.requireDistribution(in, name, Arrays.copyOfRange(probabilities, row * size, (row + 1) * size));
        }
        Arrays.fill(probabilities, (size - 1) * size, size * size, 0f);
        matrices.add(new Transitions(name, size, probabilities));
        return matrices.size() - 1;
    }
}
