package org.phonarbor.tying;

import java.util.List;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.GaussianStatistics;
import org.phonarbor.hmm.State;

/** One state after tying: a leaf, or two leaves that were merged. */
public record TiedState(List<TreeNode> leaves) {
    public GaussianStatistics pool() {
        return GaussianStatistics.sum(leaves, TreeNode::pool);
    }

    /**
     * The Gaussian with the pooled mean and floored variance; with no occupancy, the first member's in the untied
     * model.
     */
    public Gaussian gaussian(AcousticModel untied) {
        GaussianStatistics pool = pool();
        if (pool.occupancy() <= 0) {
            State first = untied.states().get(members().get(0).state());
            return first.components().get(0).gaussian();
        }
        return Gaussian.of(pool.dimension(), pool::mean, d -> Math.max(pool.variance(d), untied.floorOf(d)));
    }

    public List<ContextState> members() {
        return leaves.stream().flatMap(leaf -> leaf.members().stream()).toList();
    }
}
