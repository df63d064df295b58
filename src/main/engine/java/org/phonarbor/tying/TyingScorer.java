package org.phonarbor.tying;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.GaussianStatistics;

/** Scores a forest's states at any threshold on training and held-out frames, without another pass over the speech. */
public final class TyingScorer {
    private final AcousticModel untied;

    /**
     * The statistics of the held-out frames that reach each node. Their triphones need not have occurred in training.
     */
    private final Map<TreeNode, GaussianStatistics> heldOut = new HashMap<>();

    public TyingScorer(AcousticModel untied, Forest forest, Map<TreeSite, List<ContextState>> heldOutStates) {
        this.untied = untied;
        for (GrownTree tree : forest.trees()) {
            for (ContextState state : heldOutStates.getOrDefault(tree.site(), List.of())) {
                for (TreeNode node : tree.pathOf(state.triphone(), 0)) {
                    heldOut.computeIfAbsent(node, first -> new GaussianStatistics(untied.dimension()))
                            .add(state.pool());
                }
            }
        }
    }

    public TyingScore score(GrownTree tree, double threshold) {
        TyingScore total = TyingScore.NONE;
        for (TiedState state : tree.statesAt(threshold)) {
            Gaussian gaussian = state.gaussian(untied);
            GaussianStatistics own = state.pool();
            total = total.plus(new TyingScore(1, own.logLikelihoodUnder(gaussian), own.occupancy(), 0, 0));
            for (TreeNode leaf : state.leaves()) {
                GaussianStatistics unseen = heldOut.get(leaf);
                if (unseen != null) {
                    total = total.plus(
                            new TyingScore(0, 0, 0, unseen.logLikelihoodUnder(gaussian), unseen.occupancy()));
                }
            }
        }
        return total;
    }
}
