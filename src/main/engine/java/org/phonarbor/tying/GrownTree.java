package org.phonarbor.tying;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.phonarbor.hmm.GaussianStatistics;
import org.phonarbor.lexicon.Question;
import org.phonarbor.lexicon.Triphone;

/** The fully grown tree of one phone and state position. */
public final class GrownTree {
    private final TreeSite site;
    private final TreeNode root;
    private final TreeRules rules;
    private final LeafMerger merger;

    /**
     * How a question would divide a node.
     *
     * @param allowed whether it leaves the minimum occupancy on both sides
     */
    public record Score(Question question, double gain, boolean allowed) {}

    GrownTree(TreeSite site, TreeNode root, TreeRules rules) {
        this.site = site;
        this.rules = rules;
        this.root = root;
        merger = new LeafMerger(root, rules);
    }

    public TreeSite site() {
        return site;
    }

    public TreeNode root() {
        return root;
    }

    /** The states at a threshold, after merging. */
    public List<TiedState> statesAt(double threshold) {
        return merger.statesAt(threshold);
    }

    public int stateCount(double threshold) {
        return merger.countAt(threshold);
    }

    public Criterion criterion() {
        return rules.criterion();
    }

    /** The state that a leaf belongs to at a threshold. Any other node stands for itself. */
    public TiedState stateOf(TreeNode node, double threshold) {
        return statesAt(threshold).stream()
                .filter(state -> state.leaves().contains(node))
                .findFirst()
                .orElseGet(() -> new TiedState(List.of(node)));
    }

    /** The name of the state that a leaf belongs to at a threshold. */
    public String stateNameOf(TreeNode leaf, double threshold) {
        List<TiedState> states = statesAt(threshold);
        return stateName(states.indexOf(stateOf(leaf, threshold)), states.size());
    }

    /** The name of the state at an index of {@link #statesAt}. HTK numbers them downwards. */
    public String stateName(int index, int stateCount) {
        return "TC_" + site.phone() + (site.position() + 2) + "_" + (stateCount - index);
    }

    /** The nodes that a triphone passes, seen in training or not, from the root to its leaf at a threshold. */
    public List<TreeNode> pathOf(Triphone triphone, double threshold) {
        List<TreeNode> path = new ArrayList<>(List.of(root));
        for (int depth = 0; depth < path.size(); depth++) {
            path.get(depth)
                    .splitAt(threshold)
                    .ifPresent(split -> path.add(split.question().matches(triphone) ? split.yes() : split.no()));
        }
        return path;
    }

    /** Every question that divides a node's frames: those that are allowed first, each group by falling gain. */
    public List<Score> scoresAt(TreeNode node) {
        List<Score> scores = new ArrayList<>();
        for (Question question : rules.questions()) {
            GaussianStatistics yes = node.answering(question, true).pool();
            GaussianStatistics no = node.answering(question, false).pool();
            double lighter = Math.min(yes.occupancy(), no.occupancy());
            if (lighter > 0) {
                scores.add(new Score(question, rules.criterion().separation(yes, no), lighter >= rules.minOccupancy()));
            }
        }
        scores.sort(
                Comparator.comparing((Score score) -> !score.allowed()).thenComparingDouble(score -> -score.gain()));
        return scores;
    }
}
