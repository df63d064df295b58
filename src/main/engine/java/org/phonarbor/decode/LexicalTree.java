package org.phonarbor.decode;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.lexicon.Word;

/**
 * The network of a grammar. Each node in the tree knows its branch: the range of words that its paths can still become.
 * It depends on neither the weights nor the Gaussians, so tuning and adaptation build it once.
 */
final class LexicalTree {

    final Network network;
    final List<Word> entries;

    /** The first and the last entry of each node's branch. The range is empty after a word's label. */
    final int[] firstEntries;

    final int[] lastEntries;

    /** Whether the look-ahead may change along a node's arcs. */
    final boolean[] forks;

    final StateSuccessors successors;

    LexicalTree(AcousticModel model, Grammar grammar) {
        GrammarGraph graph = new GrammarGraph(model, grammar);
        network = NetworkMerger.merged(ContextExpansion.of(model, graph.graph()));
        entries = graph.entries();
        lastEntries = network.labels.clone();
        firstEntries = Arrays.stream(lastEntries)
                .map(label -> label < 0 ? Integer.MAX_VALUE : label)
                .toArray();
        boolean widened;
        do {
            widened = widen();
        } while (widened);
        successors = new StateSuccessors(network, model.states().size());
        forks = new boolean[network.size()];
        IntStream.range(0, forks.length).forEach(node -> forks[node] = isFork(node));
    }

    /** Extends each node's range over those of the nodes after it in the same word, and tells whether any changed. */
    private boolean widen() {
        boolean widened = false;
        for (int node = network.size() - 1; node >= 0; node--) {
            if (network.labels[node] >= 0) {
                continue;
            }
            for (int arc = network.firstArcs[node]; arc < network.firstArcs[node + 1]; arc++) {
                int next = network.targets[arc];
                if (network.labels[next] != GrammarGraph.WORD_START
                        && lastEntries[next] >= 0
                        && (firstEntries[next] < firstEntries[node] || lastEntries[next] > lastEntries[node])) {
                    firstEntries[node] = Math.min(firstEntries[node], firstEntries[next]);
                    lastEntries[node] = Math.max(lastEntries[node], lastEntries[next]);
                    widened = true;
                }
            }
        }
        return widened;
    }

    private boolean isFork(int node) {
        boolean inTree = network.labels[node] < 0 && lastEntries[node] >= 0;
        IntStream nexts = Arrays.stream(network.targets, network.firstArcs[node], network.firstArcs[node + 1]);
        IntPredicate narrows =
                next -> firstEntries[next] != firstEntries[node] || lastEntries[next] != lastEntries[node];
        return network.labels[node] == GrammarGraph.WORD_START || (inTree && nexts.anyMatch(narrows));
    }
}
