package org.phonarbor.hmm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.phonarbor.hmm.StateGraph.Arc;
import org.phonarbor.hmm.StateGraph.Move;

/** Joins HMMs into a {@link StateGraph}, one after another or as alternatives. */
public final class GraphBuilder {
    private final AcousticModel model;
    private final List<Arc> arcs = new ArrayList<>();
    private int[] states = new int[128];
    private int[] units = new int[128];
    private int[] firstArcs = new int[129];
    private int nodes = 1;
    private int unitCount;

    /** A point between HMMs: the arcs that have left what came before and wait for what comes next. */
    public static final class Frontier {
        private final List<Arc> open;

        private Frontier(List<Arc> open) {
            this.open = open;
        }

        /** The union of two frontiers, so that what comes next may follow either. */
        public Frontier or(Frontier other) {
            List<Arc> both = new ArrayList<>(open);
            both.addAll(other.open);
            return new Frontier(both);
        }
    }

    public GraphBuilder(AcousticModel model) {
        this.model = model;
    }

    public Frontier start() {
        return new Frontier(List.of(new Arc(StateGraph.START, 0, null)));
    }

    /** Adds an HMM after a frontier and returns the frontier after it. */
    public Frontier append(Frontier before, Hmm hmm) {
        int offset = nodes - 1;
        for (int to = 1; to <= hmm.length(); to++) {
            addArcsInto(to, hmm, offset, before, arcs);
            closeNode(hmm.state(to - 1));
        }
        unitCount++;
        List<Arc> leaving = new ArrayList<>(2);
        addArcsInto(hmm.length() + 1, hmm, offset, before, leaving);
        return new Frontier(leaving);
    }

    public StateGraph finish(Frontier last) {
        arcs.addAll(last.open);
        closeNode(-1);
        return new StateGraph(Arrays.copyOf(states, nodes), units, firstArcs, arcs);
    }

    /** Adds every way into one of the HMM's own states, where state i is node {@code offset + i}. */
    private void addArcsInto(int to, Hmm hmm, int offset, Frontier before, List<Arc> into) {
        Transitions matrix = model.transitionsOf(hmm);
        if (matrix.probability(0, to) > 0) {
            for (Arc arc : before.open) {
                Move move = new Move(hmm.matrix(), 0, to, arc.moves());
                into.add(new Arc(arc.source(), arc.logProbability() + matrix.logProbability(0, to), move));
            }
        }
        for (int from = 1; from <= hmm.length(); from++) {
            if (matrix.probability(from, to) > 0) {
                into.add(new Arc(
                        offset + from, matrix.logProbability(from, to), new Move(hmm.matrix(), from, to, null)));
            }
        }
    }

    private void closeNode(int state) {
        if (nodes == states.length) {
            states = Arrays.copyOf(states, 2 * nodes);
            units = Arrays.copyOf(units, 2 * nodes);
            firstArcs = Arrays.copyOf(firstArcs, 2 * nodes + 1);
        }
        states[nodes] = state;
        units[nodes] = unitCount;
        firstArcs[++nodes] = arcs.size();
    }
}
