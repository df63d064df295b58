package org.phonarbor.format.htk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.phonarbor.format.htk.SharedGaussians.Draft;
import org.phonarbor.hmm.Codebook;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.State;
import org.phonarbor.message.Problem;

/** Reads the states of a model file: their streams, and for each its own Gaussians or its weights over a codebook. */
final class MmfStates {
    /** A discrete probability p is stored as the whole number nearest to -ln(p) times this. */
    static final double DISCRETE_SCALE = 2371.8;

    private static final int MAX_GAUSSIANS = 32_767;

    private final MmfMacros macros;
    private final List<String> names = new ArrayList<>();
    private final List<List<Draft>> drafts = new ArrayList<>();
    private final Map<String, Integer> defined = new HashMap<>();
    private final Set<String> taken = new HashSet<>();
    private final Map<String, Codebook> codebooks = new HashMap<>();

    private final Supplier<List<List<Gaussian>>> centroids;
    private final Map<Integer, Codebook> quantisers = new HashMap<>();

    /** {@code centroids} is asked only for a discrete model, and gives nothing if there is no table of them. */
    MmfStates(MmfMacros macros, Supplier<List<List<Gaussian>>> centroids) {
        this.macros = macros;
        this.centroids = centroids;
    }

    void define(HtkScanner in, String name) {
        MmfMacros.defineOnce(in, defined, name, add(in, name));
    }

    /** The index of a state that is written out here, or named. */
    int read(HtkScanner in, String nameIfNew) {
        return in.acceptMacro('s') ? MmfMacros.lookUp(in, defined) : add(in, nameIfNew);
    }

    List<State> finish() {
        return SharedGaussians.statesOf(names, drafts, macros.gaussians());
    }

    private int add(HtkScanner in, String name) {
        int[] counts = new int[macros.streamCount()];
        boolean counted = in.acceptKeyword("NUMMIXES");
        Arrays.setAll(counts, stream -> counted ? in.integer(1, MAX_GAUSSIANS) : 1);
        float[] exponents = macros.streamWeights(in);
        List<Draft> streams = new ArrayList<>();
        for (int stream = 0; stream < counts.length; stream++) {
            if (in.acceptKeyword("STREAM")) {
                in.integer(stream + 1, stream + 1);
            }
            Draft draft = in.acceptKeyword("TMIX")
                    ? tied(in, stream, counts[stream], exponents[stream])
                    : in.acceptKeyword("DPROB")
                            ? discrete(in, stream, counts[stream], exponents[stream])
                            : own(in, stream, counts[stream], exponents[stream]);
            // Once any mixture is discrete, this one and the model's first must both be.
            Draft first = !drafts.isEmpty() ? drafts.get(0).get(0) : stream > 0 ? streams.get(0) : draft;
            if (!quantisers.isEmpty() && !(draft.isDiscrete() && first.isDiscrete())) {
                throw in.problem(Problem.of("htk.partlyDiscrete"));
            }
            MmfMacros.requireDistribution(in, name, draft.weights());
            streams.add(draft);
        }
        macros.skipDuration(in);
        String unique = name;
        while (!taken.add(unique)) {
            unique += "_";
        }
        names.add(unique);
        drafts.add(streams);
        return names.size() - 1;
    }

    private Draft own(HtkScanner in, int stream, int count, float exponent) {
        List<Gaussian> gaussians = new ArrayList<>();
        float[] weights = new float[count];
        if (count == 1 && !in.peekKeyword().equals("MIXTURE")) {
            weights[0] = 1;
            gaussians.add(macros.gaussian(in, stream));
        }
        // HTK leaves out defunct Gaussians, so the numbers can have gaps.
        while (gaussians.size() < count && in.acceptKeyword("MIXTURE")) {
            in.integer(1, count);
            weights[gaussians.size()] = in.number();
            gaussians.add(macros.gaussian(in, stream));
        }
        if (gaussians.isEmpty()) {
            throw MmfMacros.unsupportedOr(in, "<MIXTURE>");
        }
        return new Draft(macros.slice(stream), exponent, Arrays.copyOf(weights, gaussians.size()), gaussians, null);
    }

    private Draft discrete(HtkScanner in, int stream, int count, float exponent) {
        Codebook codebook = quantisers.computeIfAbsent(stream, first -> {
            List<List<Gaussian>> table = centroids.get();
            if (table.size() != macros.streamCount()) {
                throw in.problem(Problem.of("htk.noVqTable", macros.streamCount()));
            }
            List<Gaussian> own = table.get(stream).stream()
                    .map(centroid -> macros.fitting(in, centroid, stream))
                    .toList();
            return new Codebook("stream" + (stream + 1) + "_", macros.slice(stream), own, true);
        });
        requireSize(in, codebook, stream, count);
        float[] scaled = in.repeatedNumbers(count, true);
        float[] weights = new float[count];
        IntStream.range(0, count).forEach(code -> weights[code] = (float) Math.exp(-scaled[code] / DISCRETE_SCALE));
        return new Draft(codebook.slice(), exponent, weights, codebook.gaussians(), codebook);
    }

    private Draft tied(HtkScanner in, int stream, int count, float exponent) {
        Codebook codebook = codebooks.computeIfAbsent(in.name(), name -> {
            List<Gaussian> gaussians = IntStream.rangeClosed(1, count)
                    .mapToObj(m -> macros.fitting(in, MmfMacros.lookUp(in, macros.gaussians(), name + m), stream))
                    .toList();
            return new Codebook(name, macros.slice(stream), gaussians);
        });
        requireSize(in, codebook, stream, count);
        return new Draft(codebook.slice(), exponent, in.repeatedNumbers(count, false), codebook.gaussians(), codebook);
    }

    private void requireSize(HtkScanner in, Codebook codebook, int stream, int count) {
        int size = codebook.gaussians().size();
        if (size != count || !codebook.slice().equals(macros.slice(stream))) {
            throw in.problem(Problem.of("htk.codebookSize", codebook.name(), size, count));
        }
    }
}
