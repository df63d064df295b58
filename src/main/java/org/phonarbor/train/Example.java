package org.phonarbor.train;

import java.util.List;
import org.phonarbor.feature.FrameSource;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.GraphBuilder;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.hmm.StateGraph;

/**
 * A training utterance: its frames, and the HMMs of its transcript in order.
 *
 * @param optionalEdges whether the first and the last HMM, its silences, may be left out
 */
public record Example(String id, FrameSource frames, List<Hmm> hmms, boolean optionalEdges) {
    public Example(String id, FrameSource frames, List<Hmm> hmms) {
        this(id, frames, hmms, false);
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
}
