package org.phonarbor.train;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.phonarbor.hmm.Band;
import org.phonarbor.hmm.StateGraph;

/**
 * The pruning {@link Band} of each utterance, from an earlier iteration. Alignments change little between iterations,
 * so searching only within the band spares most of the states that a beam keeps. A band's <i>depth</i> d says what it
 * covers: every node and frame whose posterior was above exp(-d).
 */
public final class Bands {
    /** No bands: every iteration searches in full. */
    public static final Bands NONE = new Bands(0);

    /** The depth of a band that is renewed at every iteration. */
    private static final double TRACKING_DEPTH = 30;

    private static final int FIXED_MARGIN = 2;

    private final double depth;
    private final boolean tracking;

    private final int margin;
    private final Map<String, Band> byUtterance = new ConcurrentHashMap<>();

    /** Whether the next iteration searches in full too, so that a band made now would never be used. */
    private boolean nextIsFullSearch;

    /**
     * Bands that are renewed at every iteration, in which a state may move by {@code margin} frames; 0 for no bands.
     */
    public Bands(int margin) {
        this(margin == 0 ? 0 : TRACKING_DEPTH, margin, true);
    }

    private Bands(double depth, int margin, boolean tracking) {
        this.depth = depth;
        this.margin = margin;
        this.tracking = tracking;
    }

    /**
     * Bands that are made by a full search and then kept. They cover every path with a posterior above
     * exp(-{@code depth}), as one of those may become the best. With a depth of 0 there are none.
     */
    public static Bands ofDepth(double depth) {
        return new Bands(depth, FIXED_MARGIN, false);
    }

    /**
     * Discards kept bands before iterations 2, 4, 8 and so on, which then search in full. A path outside the band could
     * otherwise never become the best, and a model changes most in its first iterations.
     */
    public void beforeIteration(int number) {
        if (!tracking && Integer.bitCount(number) == 1) {
            byUtterance.clear();
        }
        nextIsFullSearch = !tracking && number == 1;
    }

    /** The bands as they are now, to be written later. */
    public Bands copy() {
        Bands copy = new Bands(depth, margin, tracking);
        copy.byUtterance.putAll(byUtterance);
        return copy;
    }

    public void writeTo(DataOutput out) throws IOException {
        out.writeInt(byUtterance.size());
        for (Map.Entry<String, Band> utterance : byUtterance.entrySet()) {
            int[] limits = utterance.getValue().toArray();
            ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * limits.length);
            bytes.asIntBuffer().put(limits);
            out.writeUTF(utterance.getKey());
            out.writeInt(limits.length);
            out.write(bytes.array());
        }
    }

    public void readFrom(DataInput in) throws IOException {
        for (int count = in.readInt(); count > 0; count--) {
            String id = in.readUTF();
            int[] limits = new int[in.readInt()];
            for (int i = 0; i < limits.length; i++) {
                limits[i] = in.readInt();
            }
            byUtterance.put(id, new Band(limits));
        }
    }

    /**
     * The depth to which the backward pass must follow posteriors to make an utterance's band; 0 if none is to be made.
     */
    double depthFor(String utterance) {
        return tracking || !(nextIsFullSearch || byUtterance.containsKey(utterance)) ? depth : 0;
    }

    @Nullable
    Band of(String utterance) {
        return byUtterance.get(utterance);
    }

    void update(String utterance, int[] firstFrames, int[] lastFrames, StateGraph graph, int frames) {
        if (depthFor(utterance) > 0) {
            byUtterance.put(utterance, Band.around(firstFrames, lastFrames, graph, frames, margin));
        }
    }
}
