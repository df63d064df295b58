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
 * Where each utterance's paths ran in the last iteration. The next one need look only near them, which spares most of
 * the states that a beam keeps.
 */
public final class Bands {
    /** Looks everywhere, and remembers nothing. */
    public static final Bands NONE = new Bands(0);

    /** A band takes in every path with a posterior above e to minus this, as one of them may be the best next time. */
    private static final double DEPTH = 30;

    private final int margin;
    private final Map<String, Band> byUtterance = new ConcurrentHashMap<>();

    /** {@code margin} is the frames by which a state may move from one iteration to the next; 0 for no bands. */
    public Bands(int margin) {
        this.margin = margin;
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

    /** What the backward pass must keep for these bands. */
    Pruning deepening(Pruning pruning) {
        return margin == 0 ? pruning : new Pruning(pruning.beam(), Math.max(DEPTH, pruning.posteriorCutoff()));
    }

    @Nullable
    Band of(String utterance) {
        return byUtterance.get(utterance);
    }

    void note(String utterance, int[] firstFrames, int[] lastFrames, StateGraph graph, int frames) {
        if (margin > 0) {
            byUtterance.put(utterance, Band.around(firstFrames, lastFrames, graph, frames, margin));
        }
    }
}
