package org.phonarbor.math;

import java.nio.FloatBuffer;
import java.util.Arrays;

/**
 * A reusable buffer that holds one utterance's frames in the two layouts that the kernels read: frame after frame, and
 * in blocks of {@link #SIZE} frames with each dimension's values side by side.
 */
public final class FrameBlocks {
    /** Frames in a block: a whole number of vector pairs on every processor. */
    public static final int SIZE = 32;

    private float[] rows = new float[0];
    private float[] columns = new float[0];
    private long loads;
    private int frames;
    private int dimension;

    /** Takes {@code frameCount} frames of {@code width} values from the buffer. */
    public void load(FloatBuffer values, int frameCount, int width) {
        loads++;
        frames = frameCount;
        dimension = width;
        int padded = blockCount() * SIZE * width;
        if (columns.length < padded || rows.length < padded + SIZE) {
            columns = new float[padded];
            // Kernels read whole vectors, which may run past the last frame.
            rows = new float[padded + SIZE];
        }
        values.get(rows, 0, frameCount * width);
        Arrays.fill(rows, frameCount * width, padded + SIZE, 0f);
        for (int block = 0; block < blockCount(); block++) {
            transpose(offsetOf(block));
        }
    }

    private void transpose(int offset) {
        float[] from = rows;
        float[] to = columns;
        int width = dimension;
        for (int d = 0; d < width; d++) {
            int source = offset + d;
            int target = offset + d * SIZE;
            for (int f = 0; f < SIZE; f += 4) {
                to[target + f] = from[source];
                to[target + f + 1] = from[source + width];
                to[target + f + 2] = from[source + 2 * width];
                to[target + f + 3] = from[source + 3 * width];
                source += 4 * width;
            }
        }
    }

    public int frames() {
        return frames;
    }

    public int dimension() {
        return dimension;
    }

    public int blockCount() {
        return (frames + SIZE - 1) / SIZE;
    }

    public float get(int frame, int index) {
        return rows[frame * dimension + index];
    }

    /** Copies one frame's values to an array, and returns that. */
    public float[] copy(int frame, float[] into) {
        System.arraycopy(rows, frame * dimension, into, 0, into.length);
        return into;
    }

    /** A copy of the values, frame after frame. */
    public float[] toArray() {
        return Arrays.copyOf(rows, frames * dimension);
    }

    /** The number of calls to {@link #load}, by which a cache can tell that the frames have changed. */
    public long loads() {
        return loads;
    }

    /** Where a block starts, in either layout. */
    int offsetOf(int block) {
        return block * SIZE * dimension;
    }

    float[] rows() {
        return rows;
    }

    float[] columns() {
        return columns;
    }
}
