package org.phonarbor.math;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The densities of one utterance, kept from the forward pass so that the backward pass need not work them out again.
 */
final class KeptDensities {
    /** Limits the cache to eight megabytes. The rest of a very long utterance is scored twice. */
    private static final int MAX_ROWS = 1 << 16;

    private static final int BUCKETS_PER_BLOCK = 128;
    private static final int NONE = -1;

    private Densities[] pool = new Densities[0];

    /** The entries of the pool, hashed by bank and block into linked lists. */
    private int[] buckets = new int[0];

    private int[] next = new int[0];
    private int used;
    private int rows;
    private long loads = NONE;

    @Nullable
    Densities find(GaussianBank bank, FrameBlocks frames, int block) {
        if (loads != frames.loads()) {
            startOver(frames);
        }
        for (int entry = buckets[bucketOf(bank, block)]; entry != NONE; entry = next[entry]) {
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
        int bucket = bucketOf(bank, block);
        next[used] = buckets[bucket];
        buckets[bucket] = used;
        return pool[used++];
    }

    private int bucketOf(GaussianBank bank, int block) {
        return (System.identityHashCode(bank) + block) & (buckets.length - 1);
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
        buckets = new int[BUCKETS_PER_BLOCK * Integer.highestOneBit(frames.blockCount() + 1)];
        Arrays.fill(buckets, NONE);
    }
}
