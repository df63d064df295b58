package org.phonarbor.math;

/** A weight for each frame in a run of frames within one block. It is reused from run to run. */
public final class FrameWeights {
    final float[] values = new float[FrameBlocks.SIZE];
    int block;
    int first;
    int end;

    /** Becomes the frames {@code firstFrame} to {@code endFrame - 1} of a block, counted within the block. */
    public void set(int blockIndex, int firstFrame, int endFrame, float[] row, int rowOffset) {
        block = blockIndex;
        first = firstFrame;
        end = endFrame;
        System.arraycopy(row, rowOffset, values, 0, FrameBlocks.SIZE);
    }

    public int block() {
        return block;
    }

    public int first() {
        return first;
    }

    public int end() {
        return end;
    }

    public float get(int frameInBlock) {
        return values[frameInBlock];
    }
}
