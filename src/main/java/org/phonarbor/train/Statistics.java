package org.phonarbor.train;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Hmm;

/** What one pass over some utterances found out about one model, in double precision. */
public final class Statistics {
    private final int dimension;

    private final MixtureIndex index;

    /**
     * Per mixture, for each Gaussian in turn: its occupancy, the sums of w (x - mean), the sums of w (x - mean)^2. A
     * codebook's are gathered under the first mixture that uses it.
     */
    private final double[][] moments;

    /** Per mixture over a codebook, the frames that it gave each Gaussian. */
    private final double[][] tiedCounts;

    private final double[][] transitionCounts;
    private final Map<Hmm, Integer> occurrences = new HashMap<>();
    private Likelihood likelihood = Likelihood.NONE;

    Statistics(AcousticModel model) {
        dimension = model.dimension();
        index = new MixtureIndex(model);
        moments = IntStream.range(0, index.size())
                .mapToObj(m -> new double[index.ownerOf(m) == m ? index.get(m).size() * (1 + 2 * dimension) : 0])
                .toArray(double[][]::new);
        tiedCounts = IntStream.range(0, index.size())
                .mapToObj(m -> new double[index.isTied(m) ? index.get(m).size() : 0])
                .toArray(double[][]::new);
        transitionCounts = emptyCounts(model);
    }

    /** Adds statistics that were gathered with the same model on other utterances. */
    public void add(Statistics other) {
        for (int mixture = 0; mixture < moments.length; mixture++) {
            addTo(moments[mixture], other.moments[mixture]);
            addTo(tiedCounts[mixture], other.tiedCounts[mixture]);
        }
        for (int matrix = 0; matrix < transitionCounts.length; matrix++) {
            addTo(transitionCounts[matrix], other.transitionCounts[matrix]);
        }
        other.occurrences.forEach((hmm, count) -> occurrences.merge(hmm, count, Integer::sum));
        addLikelihood(other.likelihood);
    }

    /** Writes every sum exactly, so that parts of a corpus can be gathered apart and added up elsewhere. */
    public void writeTo(DataOutput out) throws IOException {
        for (double[] sums : allSums()) {
            out.writeInt(sums.length);
            for (double sum : sums) {
                out.writeDouble(sum);
            }
        }
        out.writeInt(occurrences.size());
        for (Map.Entry<Hmm, Integer> occurrence : occurrences.entrySet()) {
            Hmm hmm = occurrence.getKey();
            out.writeInt(hmm.matrix());
            for (int position = 0; position < hmm.length(); position++) {
                out.writeInt(hmm.state(position));
            }
            out.writeInt(occurrence.getValue());
        }
        out.writeDouble(likelihood.total());
        out.writeLong(likelihood.frames());
        out.writeInt(likelihood.skipped().size());
        for (String id : likelihood.skipped()) {
            out.writeUTF(id);
        }
    }

    /**
     * Reads what {@link #writeTo} wrote for the same model.
     *
     * @throws IOException also if they were gathered with a model of another shape
     */
    public static Statistics readFrom(DataInput in, AcousticModel model) throws IOException {
        Statistics read = new Statistics(model);
        for (double[] sums : read.allSums()) {
            if (in.readInt() != sums.length) {
                throw new IOException("the statistics are of another model");
            }
            for (int i = 0; i < sums.length; i++) {
                sums[i] = in.readDouble();
            }
        }
        for (int count = in.readInt(); count > 0; count--) {
            int matrix = in.readInt();
            int[] states = new int[model.matrices().get(matrix).size() - 2];
            for (int position = 0; position < states.length; position++) {
                states[position] = in.readInt();
            }
            read.occurrences.put(new Hmm(matrix, states), in.readInt());
        }
        double total = in.readDouble();
        long frames = in.readLong();
        List<String> skipped = new ArrayList<>();
        for (int count = in.readInt(); count > 0; count--) {
            skipped.add(in.readUTF());
        }
        read.likelihood = new Likelihood(total, frames, List.copyOf(skipped));
        return read;
    }

    private List<double[]> allSums() {
        return Stream.of(moments, tiedCounts, transitionCounts)
                .flatMap(Arrays::stream)
                .toList();
    }

    /** The likelihood under the model that went into the pass. */
    public Likelihood likelihood() {
        return likelihood;
    }

    /** How often each HMM stands in the transcripts. */
    public Map<Hmm, Integer> occurrences() {
        return Collections.unmodifiableMap(occurrences);
    }

    /** The expected number of frames that a state emitted. */
    public double occupancy(int state) {
        return framesOf(index.firstOf(state));
    }

    /** The same for one Gaussian of the state's first stream. */
    public double occupancy(int state, int component) {
        return framesOf(index.firstOf(state), component);
    }

    /**
     * The weighted mean of a Gaussian's frames, less the Gaussian's own mean. A codebook's has those of all its states.
     */
    public double shift(int state, int component, int value) {
        return shiftOf(index.firstOf(state), component, value);
    }

    /** The weighted variance of a Gaussian's frames about their own mean. */
    public double variance(int state, int component, int value) {
        return varianceOf(index.firstOf(state), component, value);
    }

    MixtureIndex index() {
        return index;
    }

    double framesOf(int mixture) {
        double sum = 0;
        for (int component = 0; component < index.get(mixture).size(); component++) {
            sum += framesOf(mixture, component);
        }
        return sum;
    }

    double framesOf(int mixture, int component) {
        return index.isTied(mixture) ? tiedCounts[mixture][component] : moment(mixture, component, 0);
    }

    /** The frames of a Gaussian from all the mixtures that share it. */
    double pooledFramesOf(int mixture, int component) {
        return moment(mixture, component, 0);
    }

    double shiftOf(int mixture, int component, int value) {
        return moment(mixture, component, 1 + value) / moment(mixture, component, 0);
    }

    double varianceOf(int mixture, int component, int value) {
        double shift = shiftOf(mixture, component, value);
        return moment(mixture, component, 1 + dimension + value) / moment(mixture, component, 0) - shift * shift;
    }

    private double moment(int mixture, int component, int place) {
        return moments[index.ownerOf(mixture)][component * (1 + 2 * dimension) + place];
    }

    double[] momentsOf(int mixture) {
        return moments[mixture];
    }

    double[] tiedCountsOf(int mixture) {
        return tiedCounts[mixture];
    }

    double[] countsOf(int matrix) {
        return transitionCounts[matrix];
    }

    void addLikelihood(Likelihood more) {
        likelihood = likelihood.plus(more);
    }

    void countOccurrences(List<Hmm> transcript) {
        for (Hmm hmm : transcript) {
            occurrences.merge(hmm, 1, Integer::sum);
        }
    }

    static double[][] emptyCounts(AcousticModel model) {
        return model.matrices().stream()
                .map(matrix -> new double[matrix.size() * matrix.size()])
                .toArray(double[][]::new);
    }

    static void addTo(double[] sums, double[] more) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += more[i];
        }
    }
}
