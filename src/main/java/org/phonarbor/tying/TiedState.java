package org.phonarbor.tying;

import java.util.List;

/** One state after tying: a leaf, or two leaves that were merged. */
public record TiedState(List<TreeNode> leaves) {
    public Pool pool() {
        return leaves.size() == 1
                ? leaves.get(0).pool()
                : Pool.sum(leaves.stream().map(TreeNode::pool).toList());
    }

    public List<ContextState> members() {
        return leaves.stream().flatMap(leaf -> leaf.members().stream()).toList();
    }
}
