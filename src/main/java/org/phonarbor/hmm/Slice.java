package org.phonarbor.hmm;

import java.util.List;
import java.util.stream.IntStream;
import org.phonarbor.math.GaussianBank;

/**
 * The values of a feature vector that make up one stream.
 *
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
        return new GaussianBank(
                weights,
                gaussians.stream().map(gaussian -> gaussian.mean).toList(),
                gaussians.stream().map(gaussian -> gaussian.variance).toList(),
                indices.stream().mapToInt(Integer::intValue).toArray(),
                dimension);
    }
}
