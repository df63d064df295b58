package org.phonarbor.train;

import java.util.List;
import java.util.Optional;
import org.phonarbor.feature.FrameSource;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Band;
import org.phonarbor.hmm.GraphBuilder;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.hmm.StateGraph;

/**
 * A training utterance: its frames, and the HMMs of its transcript in order.
 *
 * @param optionalEdges whether the first and the last HMM, its silences, may be left out
 * @param held for each HMM, the frames that it is held to; empty if all are free
 */
public record Example(String id, FrameSource frames, List<Hmm> hmms, boolean optionalEdges, List<HeldSpan> held) {

    public Example(String id, FrameSource frames, List<Hmm> hmms) {
        this(id, frames, hmms, false, List.of());
    }

    StateGraph graph(AcousticModel model) {
        if (!optionalEdges) {
            return StateGraph.chain(model, hmms);
        }
        GraphBuilder builder = new GraphBuilder(model);
        GraphBuilder.Frontier frontier = builder.start();
        for (int i = 0; i < hmms.size(); i++) {
            GraphBuilder.Frontier after = builder.append(frontier, hmms.get(i));
            frontier = i == 0 || i == hmms.size() - 1 ? after.or(frontier) : after;
        }
        return builder.finish(frontier);
    }

    /** The band that holds each HMM to its frames, if any is held. */
    Optional<Band> band(StateGraph graph) {
        if (held.isEmpty()) {
            return Optional.empty();
        }
        int[] limits = new int[2 * graph.end()];
        for (int node = 1; node < graph.end(); node++) {
            limits[2 * node] = held.get(graph.unit(node)).start();
            limits[2 * node + 1] = held.get(graph.unit(node)).end() - 1;
        }
        return Optional.of(new Band(limits));
    }
}
