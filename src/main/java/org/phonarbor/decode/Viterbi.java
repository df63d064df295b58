package org.phonarbor.decode;

import java.util.Optional;
import org.phonarbor.feature.FrameSource;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Beam;
import org.phonarbor.hmm.ForwardPass;
import org.phonarbor.hmm.StateGraph;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.math.LogMath;
import org.phonarbor.progress.Progress;

/** The Viterbi algorithm: the single most likely path through a graph. Each thread needs its own. */
final class Viterbi {
    private final FrameBlocks frames = new FrameBlocks();
    private final ForwardPass delta;

    Viterbi(AcousticModel model, Progress progress) {
        delta = new ForwardPass(ForwardPass.Combine.MAXIMUM, model, frames, progress);
    }

    /** The node of each frame, or nothing if no path fits within the beam. */
    Optional<int[]> bestPath(StateGraph graph, FrameSource utterance, Beam beam) {
        utterance.readInto(frames);
        if (LogMath.isZero(delta.run(graph, beam))) {
            return Optional.empty();
        }
        int[] path = new int[frames.frames()];
        int node = graph.end();
        for (int t = path.length - 1; t >= 0; t--) {
            node = bestSource(graph, t, node);
            path[t] = node;
        }
        return Optional.of(path);
    }

    /** Finds again which node at frame t won, which is cheaper than keeping a back pointer for every cell. */
    private int bestSource(StateGraph graph, int t, int node) {
        int winner = StateGraph.START;
        double best = Double.NEGATIVE_INFINITY;
        for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
            double score = delta.trellis().score(t, graph.source(arc)) + graph.logProbability(arc);
            if (score > best) {
                best = score;
                winner = graph.source(arc);
            }
        }
        return winner;
    }
}
