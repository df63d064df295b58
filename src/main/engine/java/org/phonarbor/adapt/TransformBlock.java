package org.phonarbor.adapt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.phonarbor.hmm.Slice;

/**
 * One block of a block-diagonal transform: neighbouring dimensions of one stream, such as the cepstra or their deltas.
 *
 * @param gaussians the numbers of the stream's Gaussians
 * @param first the block's first dimension within the stream
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record TransformBlock(Slice slice, int[] gaussians, int first, int size) {
    /**
     * The weight of the prior, in frames drawn from the model itself. It keeps a transform near the identity when data
     * are few.
     */
    static final double PRIOR_FRAMES = 50;

    private static final double TARGET_SIZE = 13;

    /**
     * Cuts each stream into blocks of about 13 dimensions. Smaller ones come first, as the statics may lack an energy.
     */
    static List<TransformBlock> of(GaussianTable table) {
        List<TransformBlock> blocks = new ArrayList<>();
        for (int[] stream : table.byStream()) {
            Slice slice = table.sliceOf(stream[0]);
            // After LDA, no group of dimensions is independent of the others.
            int count = table.model().transforms().entries().isEmpty()
                    ? (int) Math.max(1, Math.round(slice.size() / TARGET_SIZE))
                    : 1;
            for (int b = 0; b < count; b++) {
                int first = b * slice.size() / count;
                blocks.add(new TransformBlock(slice, stream, first, (b + 1) * slice.size() / count - first));
            }
        }
        return blocks;
    }

    /** The extended vector: the block's values, followed by a 1 that multiplies the bias. */
    double[] extended(IntToDoubleFunction ofStream) {
        double[] vector = new double[size + 1];
        Arrays.setAll(vector, i -> i == size ? 1 : ofStream.applyAsDouble(first + i));
        return vector;
    }

    /** Where one of the block's values stands in a whole frame. */
    int placeOf(int row) {
        return slice.indices().get(first + row);
    }

    /** Adds weight times v v'. */
    static void addOuter(double[][] matrix, double weight, double[] vector) {
        for (int i = 0; i < vector.length; i++) {
            add(matrix[i], weight * vector[i], vector);
        }
    }

    static void add(double[] sums, double weight, double[] vector) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += weight * vector[i];
        }
    }
}
