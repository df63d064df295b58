package org.phonarbor.tying;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.phonarbor.hmm.GaussianStatistics;
import org.phonarbor.lexicon.Question;

/**
 * Grows the phonetic decision tree of one phone and position (Young, Odell and Woodland 1994, "Tree-based state tying
 * for high accuracy acoustic modelling"). All its triphone states start at the root, and each node is split by the
 * question about the context that gains most. By {@link Criterion#GAIN}, for a set S of states with occupancy G and
 * pooled variances v_d:
 *
 * <pre>
 * L(S) = -G / 2 sum_d (1 + ln(2 pi v_d))
 * gain = L(yes) + L(no) - L(S)
 * </pre>
 *
 * L is the log likelihood of the frames under one Gaussian, with their alignment held fixed. The paper stops when the
 * gain falls below a threshold. Here growth goes on while any question gains and leaves the minimum occupancy on both
 * sides, and {@link TreeNode#splitAt} applies a threshold afterwards, with the same result.
 */
final class TreeGrower {
    private static final double MIN_OCCUPANCY = 1e-6;

    private final List<ContextState> states;
    private final TreeRules rules;

    /** For each question, the states that answer yes. */
    private final List<BitSet> answers = new ArrayList<>();

    TreeGrower(List<ContextState> states, TreeRules rules) {
        this.states = states;
        this.rules = rules;
        for (Question question : rules.questions()) {
            BitSet yes = new BitSet(states.size());
            for (int i = 0; i < states.size(); i++) {
                yes.set(i, question.matches(states.get(i).triphone()));
            }
            answers.add(yes);
        }
    }

    TreeNode grow() {
        BitSet all = new BitSet();
        all.set(0, states.size());
        return grow(all, Double.POSITIVE_INFINITY);
    }

    private TreeNode grow(BitSet members, double gainAbove) {
        GaussianStatistics pool = statisticsOf(members);
        List<ContextState> listed = members.stream().mapToObj(states::get).toList();
        int best = -1;
        double bestGain = 0;
        // Questions that divide the states alike are tried once, so the earliest wins and not a rounding error.
        Set<BitSet> tried = new HashSet<>();
        for (int q = 0; q < answers.size() && pool.occupancy() >= 2 * rules.minOccupancy(); q++) {
            BitSet side = smallerSide(members, q);
            double gain = !side.isEmpty() && tried.add(side) ? gainOf(side, pool) : 0;
            if (gain > bestGain) {
                best = q;
                bestGain = gain;
            }
        }
        if (best < 0) {
            return new TreeNode(listed, pool, null);
        }
        double lasting = Math.min(gainAbove, bestGain);
        BitSet yes = (BitSet) members.clone();
        yes.and(answers.get(best));
        BitSet no = (BitSet) members.clone();
        no.andNot(yes);
        Question question = rules.questions().get(best);
        return new TreeNode(
                listed, pool, new TreeNode.Split(question, bestGain, lasting, grow(yes, lasting), grow(no, lasting)));
    }

    /**
     * The side of a question with fewer states. Questions that split a node alike give equal sets, even if their
     * answers are opposite.
     */
    private BitSet smallerSide(BitSet members, int question) {
        BitSet side = (BitSet) members.clone();
        side.and(answers.get(question));
        int excess = 2 * side.cardinality() - members.cardinality();
        if (excess > 0 || (excess == 0 && !side.get(members.nextSetBit(0)))) {
            side.xor(members);
        }
        return side;
    }

    private double gainOf(BitSet side, GaussianStatistics whole) {
        GaussianStatistics one = statisticsOf(side);
        GaussianStatistics other = whole.minus(one);
        boolean allowed = Math.min(one.occupancy(), other.occupancy()) >= Math.max(rules.minOccupancy(), MIN_OCCUPANCY);
        return allowed ? rules.criterion().separation(one, other) : 0;
    }

    private GaussianStatistics statisticsOf(BitSet members) {
        GaussianStatistics sum = new GaussianStatistics(states.get(0).pool().dimension());
        for (int i = members.nextSetBit(0); i >= 0; i = members.nextSetBit(i + 1)) {
            sum.add(states.get(i).pool());
        }
        return sum;
    }
}
