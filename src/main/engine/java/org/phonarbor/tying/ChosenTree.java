package org.phonarbor.tying;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.phonarbor.lexicon.Question;

/**
 * A tree whose questions a user chooses, one at a time. Each splits the leaf with the largest occupancy that can be
 * split.
 */
public final class ChosenTree {
    private final GrownTree full;
    private final TreeRules rules;
    private final List<TreeNode> leaves;
    private final Map<TreeNode, TreeNode.Split> splits;
    private final List<Double> gains;

    private ChosenTree(
            GrownTree full,
            TreeRules rules,
            List<TreeNode> leaves,
            Map<TreeNode, TreeNode.Split> splits,
            List<Double> gains) {
        this.full = full;
        this.rules = rules;
        this.leaves = leaves;
        this.splits = splits;
        this.gains = gains;
    }

    /** The root of a grown tree, with no question asked yet. */
    public static ChosenTree rootOf(GrownTree full, TreeRules rules) {
        return new ChosenTree(full, rules, List.of(full.root()), Map.of(), List.of());
    }

    /** The questions that are allowed next, the best first; none when no leaf can be divided. */
    public List<GrownTree.Score> choices() {
        return nextLeaf().map(this::allowedAt).orElse(List.of());
    }

    /** The tree after one of {@link #choices}. */
    public ChosenTree after(GrownTree.Score choice) {
        TreeNode leaf = nextLeaf().orElseThrow();
        TreeNode yes = leafOf(leaf, choice.question(), true);
        TreeNode no = leafOf(leaf, choice.question(), false);
        Map<TreeNode, TreeNode.Split> more = new HashMap<>(splits);
        more.put(leaf, new TreeNode.Split(choice.question(), choice.gain(), Double.POSITIVE_INFINITY, yes, no));
        return new ChosenTree(
                full,
                rules,
                Stream.concat(leaves.stream().filter(other -> !other.equals(leaf)), Stream.of(yes, no))
                        .toList(),
                more,
                Stream.concat(gains.stream(), Stream.of(choice.gain())).toList());
    }

    /** What each question gained, in turn. */
    public List<Double> gains() {
        return gains;
    }

    /** The tree as it stands. Its leaves are not merged. */
    public GrownTree grown() {
        return new GrownTree(
                full.site(),
                assembled(full.root()),
                new TreeRules(rules.questions(), rules.criterion(), rules.minOccupancy(), false));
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
        return new TreeNode(
                node.members(),
                node.pool(),
                split == null
                        ? null
                        : new TreeNode.Split(
                                split.question(),
                                split.gain(),
                                split.lastingGain(),
                                assembled(split.yes()),
                                assembled(split.no())));
    }

    private static TreeNode leafOf(TreeNode parent, Question question, boolean answer) {
        List<ContextState> members = parent.members().stream()
                .filter(member -> question.matches(member.triphone()) == answer)
                .toList();
        return new TreeNode(
                members, Pool.sum(members.stream().map(ContextState::pool).toList()), null);
    }
}
