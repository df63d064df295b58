package org.phonarbor.adapt;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.phonarbor.hmm.Slice;

/** Some neighbouring values of one stream, which a transform may mix: the cepstra, say, or their deltas. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Block(Slice slice, int[] gaussians, int first, int size) {
    /**
     * The frames of the model's own distribution that every estimate starts with, so that little speech changes little.
     */
    static final double PRIOR_FRAMES = 50;

    private static final double USUAL_SIZE = 13;

    /** The smaller blocks come first, as the statics are the ones that may lack an energy. */
    static List<Block> of(GaussianTable table) {
        List<Block> blocks = new ArrayList<>();
        for (int[] stream : table.byStream()) {
            Slice slice = table.sliceOf(stream[0]);
            int count = (int) Math.max(1, Math.round(slice.size() / USUAL_SIZE));
            for (int b = 0; b < count; b++) {
                int first = b * slice.size() / count;
                blocks.add(new Block(slice, stream, first, (b + 1) * slice.size() / count - first));
            }
        }
        return blocks;
    }

    /** The block's values, and a 1 for the offset. */
    double[] extended(IntToDoubleFunction ofStream) {
        return IntStream.rangeClosed(0, size)
                .mapToDouble(i -> i == size ? 1 : ofStream.applyAsDouble(first + i))
                .toArray();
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
        for (int i = 0; i < vector.length; i++) {
            sums[i] += weight * vector[i];
        }
    }
}
