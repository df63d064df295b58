package org.phonarbor.math;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The densities of one utterance, kept from the forward pass so that the backward pass need not work them out again.
 */
final class KeptDensities {
    /** Limits the cache to eight megabytes. The rest of a very long utterance is scored twice. */
    private static final int MAX_ROWS = 1 << 16;

    private static final int NONE = -1;

    private Densities[] pool = new Densities[0];

    /** Each block's entries of the pool, as a linked list. */
    private int[] firstOfBlock = new int[0];

    private int[] next = new int[0];
    private int used;
    private int rows;
    private long loads = NONE;

    @Nullable
    Densities find(GaussianBank bank, FrameBlocks frames, int block) {
        if (loads != frames.loads() || block >= firstOfBlock.length) {
            startOver(frames);
        }
        for (int entry = firstOfBlock[block]; entry != NONE; entry = next[entry]) {
            if (pool[entry].holds(bank, frames, block)) {
                return pool[entry];
            }
        }
        return null;
    }

    /** A place for what {@link #find} has just missed, or null if there is no room. */
    @Nullable
    Densities reserve(GaussianBank bank, int block) {
        if (rows + bank.count > MAX_ROWS) {
            return null;
        }
        if (used == pool.length) {
            grow();
        }
        rows += bank.count;
        next[used] = firstOfBlock[block];
        firstOfBlock[block] = used;
        return pool[used++];
    }

    private void grow() {
        pool = Arrays.copyOf(pool, 2 * used + FrameBlocks.SIZE);
        next = Arrays.copyOf(next, pool.length);
        for (int entry = used; entry < pool.length; entry++) {
            pool[entry] = new Densities();
        }
    }

    private void startOver(FrameBlocks frames) {
        loads = frames.loads();
        used = 0;
        rows = 0;
        firstOfBlock = new int[frames.blockCount()];
        Arrays.fill(firstOfBlock, NONE);
    }
}
