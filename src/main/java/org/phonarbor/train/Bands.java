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
 * Where each utterance's paths ran in an earlier iteration. Later ones need look only there, which spares most of the
 * states that a beam keeps.
 */
public final class Bands {
    /** Looks everywhere, and remembers nothing. */
    public static final Bands NONE = new Bands(0);

    /** The depth of a band that is laid anew at every iteration. */
    private static final double FOLLOWING_DEPTH = 30;

    private static final int DEEP_MARGIN = 2;

    private final double depth;
    private final boolean follows;

    private final int margin;
    private final Map<String, Band> byUtterance = new ConcurrentHashMap<>();

    /** Whether the next iteration searches in full too, so that a band laid now would never be used. */
    private boolean lastsOneIteration;

    /** {@code margin} is the frames by which a state may move from one iteration to the next; 0 for no bands. */
    public Bands(int margin) {
        this(margin == 0 ? 0 : FOLLOWING_DEPTH, margin, true);
    }

    private Bands(double depth, int margin, boolean follows) {
        this.depth = depth;
        this.margin = margin;
        this.follows = follows;
    }

    /**
     * Bands that are laid by a full search and then kept. They take in every path with a posterior above e to minus
     * {@code depth}, as one of them may become the best. With a depth of 0 there are none.
     */
    public static Bands ofDepth(double depth) {
        return new Bands(depth, DEEP_MARGIN, false);
    }

    /**
     * Has iterations 2, 4, 8 and so on search in full again. A path that is far from the best cannot be reached from
     * within a band, and a model changes most in its first iterations.
     */
    public void beforeIteration(int number) {
        if (!follows && Integer.bitCount(number) == 1) {
            byUtterance.clear();
        }
        lastsOneIteration = !follows && number == 1;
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

    /** How deep the backward pass must go to lay an utterance's band; 0 if it needs none. */
    double depthFor(String utterance) {
        return follows || !(lastsOneIteration || byUtterance.containsKey(utterance)) ? depth : 0;
    }

    @Nullable
    Band of(String utterance) {
        return byUtterance.get(utterance);
    }

    void note(String utterance, int[] firstFrames, int[] lastFrames, StateGraph graph, int frames) {
        if (depthFor(utterance) > 0) {
            byUtterance.put(utterance, Band.around(firstFrames, lastFrames, graph, frames, margin));
        }
    }
}
