package org.phonarbor.feature;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import org.phonarbor.math.FrameBlocks;

/** A sequence of feature vectors in memory. */
public final class Features implements FrameSource {
    private final float[] values;
    private final int frames;
    private final int dimension;

    /** Takes over the array, frame after frame; the caller must not change it afterwards. */
    public Features(float[] values, int dimension) {
        this.values = values;
        this.frames = values.length / dimension;
        this.dimension = dimension;
    }

    /** Stored frames, read into memory. */
    public static Features of(FrameSource source) {
        FrameBlocks buffer = new FrameBlocks();
        source.readInto(buffer);
        return new Features(buffer.toArray(), buffer.dimension());
    }

    /** Concatenates the vectors of several sequences, frame by frame. */
    public static Features join(List<Features> streams) {
        int width = streams.stream().mapToInt(Features::dimension).sum();
        float[] joined = new float[streams.get(0).frames * width];
        int column = 0;
        for (Features stream : streams) {
            for (int t = 0; t < stream.frames; t++) {
                System.arraycopy(stream.values, t * stream.dimension, joined, t * width + column, stream.dimension);
            }
            column += stream.dimension;
        }
        return new Features(joined, width);
    }

    @Override
    public int frames() {
        return frames;
    }

    public int dimension() {
        return dimension;
    }

    public float get(int frame, int index) {
        return values[frame * dimension + index];
    }

    /** A copy of one frame's values. */
    public float[] frame(int t) {
        return Arrays.copyOfRange(values, t * dimension, (t + 1) * dimension);
    }

    /** The columns from {@code first} to just before {@code end}. */
    public Features columns(int first, int end) {
        float[] kept = new float[frames * (end - first)];
        for (int t = 0; t < frames; t++) {
            System.arraycopy(values, t * dimension + first, kept, t * (end - first), end - first);
        }
        return new Features(kept, end - first);
    }

    /** The frames from {@code start} to just before {@code end}. */
    public Features span(int start, int end) {
        return new Features(Arrays.copyOfRange(values, start * dimension, end * dimension), dimension);
    }

    public FloatBuffer asBuffer() {
        return FloatBuffer.wrap(values).asReadOnlyBuffer();
    }

    @Override
    public void readInto(FrameBlocks buffer) {
        buffer.load(FloatBuffer.wrap(values), frames, dimension);
    }
}
