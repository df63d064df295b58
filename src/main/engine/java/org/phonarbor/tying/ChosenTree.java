package org.phonarbor.tying;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A tree whose questions a user chooses, one at a time. Each splits the leaf with the largest occupancy that can be
 * split.
 */
public final class ChosenTree {
    private final GrownTree full;
    private final TreeRules rules;
    private final List<TreeNode> leaves = new ArrayList<>();

    /** In the order in which they were chosen. */
    private final Map<TreeNode, TreeNode.Split> splits;

    private ChosenTree(GrownTree full, TreeRules rules, Map<TreeNode, TreeNode.Split> splits) {
        this.full = full;
        this.rules = rules;
        this.splits = splits;
        leaves.add(full.root());
        splits.values().forEach(split -> leaves.addAll(List.of(split.yes(), split.no())));
        leaves.removeAll(splits.keySet());
    }

    /** The root of a grown tree, with no question asked yet. */
    public static ChosenTree rootOf(GrownTree full, TreeRules rules) {
        return new ChosenTree(full, rules, Map.of());
    }

    /** The questions that are allowed next, the best first; none when no leaf can be divided. */
    public List<GrownTree.Score> choices() {
        return nextLeaf().map(this::allowedAt).orElse(List.of());
    }

    /** The tree after one of {@link #choices}. */
    public ChosenTree after(GrownTree.Score choice) {
        TreeNode leaf = nextLeaf().orElseThrow();
        TreeNode yes = leaf.answering(choice.question(), true);
        TreeNode no = leaf.answering(choice.question(), false);
        Map<TreeNode, TreeNode.Split> more = new LinkedHashMap<>(splits);
        more.put(leaf, new TreeNode.Split(choice.question(), choice.gain(), Double.POSITIVE_INFINITY, yes, no));
        return new ChosenTree(full, rules, more);
    }

    /** What each question gained, in turn. */
    public List<Double> gains() {
        return splits.values().stream().map(TreeNode.Split::gain).toList();
    }

    /** The tree as it stands. Its leaves are not merged. */
    public GrownTree grown() {
        TreeRules unmerged = new TreeRules(rules.questions(), rules.criterion(), rules.minOccupancy(), false);
        return new GrownTree(full.site(), assembled(full.root()), unmerged);
    }

    public Optional<TreeNode> nextLeaf() {
        return leaves.stream()
                .sorted(Comparator.comparingDouble(leaf -> -leaf.pool().occupancy()))
                .filter(leaf -> !allowedAt(leaf).isEmpty())
                .findFirst();
    }

    private List<GrownTree.Score> allowedAt(TreeNode leaf) {
        return full.scoresAt(leaf).stream().filter(GrownTree.Score::allowed).toList();
    }

    private TreeNode assembled(TreeNode node) {
        TreeNode.Split split = splits.get(node);
        if (split == null) {
            return new TreeNode(node.members(), node.pool(), null);
        }
        TreeNode yes = assembled(split.yes());
        TreeNode no = assembled(split.no());
        return new TreeNode(
                node.members(),
                node.pool(),
                new TreeNode.Split(split.question(), split.gain(), split.lastingGain(), yes, no));
    }
}
