package org.phonarbor.train;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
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
        moments = new double[index.size()][];
        tiedCounts = new double[index.size()][];
        for (int m = 0; m < index.size(); m++) {
            moments[m] = new double[index.ownerOf(m) == m ? index.get(m).size() * (1 + 2 * dimension) : 0];
            tiedCounts[m] = new double[index.isTied(m) ? index.get(m).size() : 0];
        }
        transitionCounts = emptyCounts(model);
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

    /** Adds the likelihood of some utterances, and the HMMs of those that were not skipped. */
    void count(List<Example> examples, Likelihood more) {
        likelihood = likelihood.plus(more);
        for (Example example : examples) {
            if (!more.skipped().contains(example.id())) {
                example.hmms().forEach(hmm -> occurrences.merge(hmm, 1, Integer::sum));
            }
        }
    }

    static double[][] emptyCounts(AcousticModel model) {
        return model.matrices().stream()
                .map(matrix -> new double[matrix.size() * matrix.size()])
                .toArray(double[][]::new);
    }
}
