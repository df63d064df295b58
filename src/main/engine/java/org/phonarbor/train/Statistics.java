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

/**
 * The sufficient statistics of one Baum-Welch pass, in double precision. For each Gaussian, with gamma_t its posterior
 * at frame t, they are
 *
 * <pre>
 * occupancy     sum_t gamma_t
 * first order   sum_t gamma_t (o_t - mean)
 * second order  sum_t gamma_t (o_t - mean)^2
 * </pre>
 *
 * and for each transition its expected count. Taking them about the Gaussian's present mean avoids the loss of
 * precision in a difference of large squares. The <a href="../hmm/package-summary.html#glossary">glossary</a> explains
 * the indices.
 */
public final class Statistics {
    private final int dimension;

    private final MixtureIndex index;

    /**
     * Per mixture, for each Gaussian in turn: its occupancy, and its first- and second-order statistics over the whole
     * feature vector. A codebook's are held by the first mixture that uses it.
     */
    private final double[][] moments;

    /** Per tied mixture, the occupancy of each of its components. */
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

    /** A state's occupancy: the expected number of frames that it emitted. */
    public double occupancy(int state) {
        return occupancyOf(index.firstOf(state));
    }

    /** The occupancy of each of the first {@code states} states. */
    public double[] occupancies(int states) {
        return IntStream.range(0, states).mapToDouble(this::occupancy).toArray();
    }

    /** The occupancy of one component of a state's first stream. */
    public double occupancy(int state, int component) {
        return occupancyOf(index.firstOf(state), component);
    }

    /**
     * How far re-estimation moves a Gaussian's mean in dimension {@code d}: the first-order statistic divided by the
     * occupancy. A codebook's Gaussian pools all the states that share it.
     */
    public double shift(int state, int component, int d) {
        return meanShiftOf(index.firstOf(state), component, d);
    }

    /** The weighted variance of a Gaussian's frames about their own mean. */
    public double variance(int state, int component, int d) {
        return varianceOf(index.firstOf(state), component, d);
    }

    MixtureIndex index() {
        return index;
    }

    double occupancyOf(int mixture) {
        double sum = 0;
        for (int component = 0; component < index.get(mixture).size(); component++) {
            sum += occupancyOf(mixture, component);
        }
        return sum;
    }

    double occupancyOf(int mixture, int component) {
        return index.isTied(mixture) ? tiedCounts[mixture][component] : moment(mixture, component, 0);
    }

    /** A Gaussian's occupancy, summed over all the mixtures that share it. */
    double pooledOccupancyOf(int mixture, int component) {
        return moment(mixture, component, 0);
    }

    double meanShiftOf(int mixture, int component, int d) {
        return moment(mixture, component, 1 + d) / moment(mixture, component, 0);
    }

    double varianceOf(int mixture, int component, int d) {
        double shift = meanShiftOf(mixture, component, d);
        return moment(mixture, component, 1 + dimension + d) / moment(mixture, component, 0) - shift * shift;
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

    double[] transitionCountsOf(int matrix) {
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
