package org.phonarbor.tying;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.phonarbor.hmm.GaussianStatistics;
import org.phonarbor.lexicon.Question;

/** A node of a fully grown tree. Any threshold can be applied to it afterwards. */
public final class TreeNode {
    private final List<ContextState> members;
    private final GaussianStatistics pool;
    private final @Nullable Split split;

    /**
     * A node's best question.
     *
     * @param lastingGain the smallest gain from the root down to here: the split is kept at every threshold below it
     */
    public record Split(Question question, double gain, double lastingGain, TreeNode yes, TreeNode no) {}

    TreeNode(List<ContextState> members, GaussianStatistics pool, @Nullable Split split) {
        this.members = members;
        this.pool = pool;
        this.split = split;
    }

    public List<ContextState> members() {
        return members;
    }

    public GaussianStatistics pool() {
        return pool;
    }

    public Optional<Split> split() {
        return Optional.ofNullable(split);
    }

    public Optional<Split> splitAt(double threshold) {
        return split != null && split.lastingGain() > threshold ? Optional.of(split) : Optional.empty();
    }

    /** This node and all below it, each before its children. */
    public List<TreeNode> subtree() {
        List<TreeNode> nodes = new ArrayList<>(List.of(this));
        for (int i = 0; i < nodes.size(); i++) {
            nodes.get(i).split().ifPresent(below -> nodes.addAll(List.of(below.yes(), below.no())));
        }
        return nodes;
    }

    /** A leaf with the members that give one answer to a question. */
    TreeNode answering(Question question, boolean answer) {
        List<ContextState> some = new ArrayList<>(members);
        some.removeIf(member -> question.matches(member.triphone()) != answer);
        GaussianStatistics sum = new GaussianStatistics(pool.dimension());
        some.forEach(member -> sum.add(member.pool()));
        return new TreeNode(some, sum, null);
    }
}
