package org.phonarbor.hmm;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.phonarbor.math.GaussianBank;

/**
 * A stream: the dimensions of a feature vector that one mixture models, such as the cepstra or their deltas.
 *
 * @param indices the place of each of the stream's dimensions in the whole vector
 * @param dimension the length of the whole vector
 */
public record Slice(List<Integer> indices, int dimension) {
    public Slice {
        indices = List.copyOf(indices);
    }

    public static Slice whole(int dimension) {
        return new Slice(IntStream.range(0, dimension).boxed().toList(), dimension);
    }

    public int size() {
        return indices.size();
    }

    /** Gaussians over this slice, packed to be scored on whole vectors. */
    GaussianBank bankOf(float[] weights, List<Gaussian> gaussians) {
        // Loops, not streams: this runs for every state in every iteration, and streams keep the JIT busy for seconds.
        List<float[]> means = new ArrayList<>(gaussians.size());
        List<float[]> variances = new ArrayList<>(gaussians.size());
        for (Gaussian gaussian : gaussians) {
            means.add(gaussian.mean);
            variances.add(gaussian.variance);
        }
        int[] places = new int[indices.size()];
        for (int d = 0; d < places.length; d++) {
            places[d] = indices.get(d);
        }
        return new GaussianBank(weights, means, variances, places, dimension);
    }
}
