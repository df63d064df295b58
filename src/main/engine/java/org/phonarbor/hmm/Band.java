package org.phonarbor.hmm;

/**
 * A pruning window: the first and last frame at which each node of a {@link StateGraph} is searched, taken from an
 * earlier pass over the utterance. Both limits rise with the node, so each frame has one contiguous range of nodes.
 */
public final class Band {
    /** For each node in turn, its first and its last frame. */
    private final int[] limits;

    /** Restores a band from the result of {@link #toArray}, without copying it. */
    public Band(int[] limits) {
        this.limits = limits;
    }

    /**
     * The band around the frames at which each node was visited. It is widened by a margin. A node that was skipped
     * lies between its neighbours.
     *
     * @param firstFrames {@link Integer#MAX_VALUE} for a node that was not visited
     * @param lastFrames -1 for such a node
     */
    public static Band around(int[] firstFrames, int[] lastFrames, StateGraph graph, int frames, int margin) {
        int nodes = graph.end();
        int[] limits = new int[2 * nodes];
        int first = frames;
        int last = -1;
        for (int node = 0; node < nodes; node++) {
            int mirrored = nodes - 1 - node;

            first = Math.min(first, firstFrames[mirrored]);

            last = Math.max(last, lastFrames[node]);
            limits[2 * mirrored] = first - margin;
            limits[2 * node + 1] = last + margin;
        }
        return new Band(limits);
    }

    public int[] toArray() {
        return limits.clone();
    }

    int nodes() {
        return limits.length / 2;
    }

    /** The lowest node from {@code node} on that may still emit frame {@code t}. */
    int lowest(int t, int node) {
        int lowest = node;
        while (lowest < nodes() && limits[2 * lowest + 1] < t) {
            lowest++;
        }
        return lowest;
    }

    /** The highest node up to {@code node} that may already emit frame {@code t}. */
    int highest(int t, int node) {
        int highest = node;
        while (highest > 0 && limits[2 * highest] > t) {
            highest--;
        }
        return highest;
    }
}
