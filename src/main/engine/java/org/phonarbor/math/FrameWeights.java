package org.phonarbor.math;

/**
 * A weight for each frame of a range within one block; in training, a node's posteriors. It is reused from node to
 * node.
 */
public final class FrameWeights {
    final float[] values = new float[FrameBlocks.SIZE];
    int block;
    int first;
    int end;

    /**
     * Sets the range to {@code firstFrame} to {@code endFrame - 1}, counted within the block, and copies a row of
     * weights.
     */
    public void set(int blockIndex, int firstFrame, int endFrame, float[] row, int rowOffset) {
        block = blockIndex;
        first = firstFrame;
        end = endFrame;
        System.arraycopy(row, rowOffset, values, 0, FrameBlocks.SIZE);
    }
}
