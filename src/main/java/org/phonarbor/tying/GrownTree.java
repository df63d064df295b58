package org.phonarbor.tying;

import java.util.ArrayList;
import java.util.List;

/** The fully grown tree of one phone and state position. */
public final class GrownTree {
    private final TreeSite site;
    private final TreeNode root;
    private final TreeRules rules;

    GrownTree(TreeSite site, List<ContextState> states, TreeRules rules) {
        this.site = site;
        this.rules = rules;
        root = new TreeGrower(states, rules).grow();
    }

    public TreeSite site() {
        return site;
    }

    public TreeNode root() {
        return root;
    }

    /**
     * The states at a threshold. Merging is HTK's: one pass over the leaves, in which each absorbs at most one later
     * leaf, the closest, if they differ by less than the threshold.
     */
    public List<TiedState> statesAt(double threshold) {
        List<TreeNode> leaves = root.leavesAt(threshold);
        boolean[] absorbed = new boolean[leaves.size()];
        List<TiedState> states = new ArrayList<>();
        for (int i = 0; i < leaves.size(); i++) {
            if (!absorbed[i]) {
                int partner = rules.mergeLeaves() ? closestLater(leaves, i, absorbed, threshold) : -1;
                if (partner >= 0) {
                    absorbed[partner] = true;
                }
                states.add(new TiedState(
                        partner < 0 ? List.of(leaves.get(i)) : List.of(leaves.get(i), leaves.get(partner))));
            }
        }
        return states;
    }

    /** The name of the state at an index of {@link #statesAt}. HTK numbers them downwards. */
    public String stateName(int index, int stateCount) {
        return "TC_" + site.phone() + (site.position() + 2) + "_" + (stateCount - index);
    }

    private int closestLater(List<TreeNode> leaves, int leaf, boolean[] absorbed, double threshold) {
        int closest = -1;
        double least = threshold;
        for (int other = leaf + 1; other < leaves.size(); other++) {
            double loss = absorbed[other]
                    ? least
                    : rules.criterion()
                            .separation(
                                    leaves.get(leaf).pool(), leaves.get(other).pool());
            if (loss < least) {
                least = loss;
                closest = other;
            }
        }
        return closest;
    }
}
