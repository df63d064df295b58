package org.phonarbor.train;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Hmm;

/** What one pass over some utterances found out about one model, in double precision. */
public final class Statistics {
    private final int dimension;

    /** Per state, for each Gaussian in turn: its occupancy, the sums of w (x - mean), the sums of w (x - mean)^2. */
    private final double[][] moments;

    private final double[][] transitionCounts;
    private final Map<Hmm, Integer> occurrences = new HashMap<>();
    private Likelihood likelihood = Likelihood.NONE;

    Statistics(AcousticModel model) {
        dimension = model.dimension();
        moments = model.states().stream()
                .map(state -> new double[state.components().size() * (1 + 2 * dimension)])
                .toArray(double[][]::new);
        transitionCounts = emptyCounts(model);
    }

    /** Adds statistics that were gathered with the same model on other utterances. */
    public void add(Statistics other) {
        for (int state = 0; state < moments.length; state++) {
            addTo(moments[state], other.moments[state]);
        }
        for (int matrix = 0; matrix < transitionCounts.length; matrix++) {
            addTo(transitionCounts[matrix], other.transitionCounts[matrix]);
        }
        other.occurrences.forEach((hmm, count) -> occurrences.merge(hmm, count, Integer::sum));
        addLikelihood(other.likelihood);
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
        double sum = 0;
        for (int at = 0; at < moments[state].length; at += 1 + 2 * dimension) {
            sum += moments[state][at];
        }
        return sum;
    }

    public double occupancy(int state, int component) {
        return moments[state][component * (1 + 2 * dimension)];
    }

    /** The weighted mean of a Gaussian's frames, less the Gaussian's own mean. */
    public double shift(int state, int component, int index) {
        return moments[state][component * (1 + 2 * dimension) + 1 + index] / occupancy(state, component);
    }

    /** The weighted variance of a Gaussian's frames about their own mean. */
    public double variance(int state, int component, int index) {
        double shift = shift(state, component, index);
        return moments[state][component * (1 + 2 * dimension) + 1 + dimension + index] / occupancy(state, component)
                - shift * shift;
    }

    double[] momentsOf(int state) {
        return moments[state];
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
