package org.phonarbor.figure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.phonarbor.tying.TreeNode;

/**
 * A tidy layout from left to right, after Reingold and Tilford: sibling subtrees are pushed together until their
 * outlines touch, and a parent stands midway between its children.
 */
final class TreeLayout {
    private final Predicate<TreeNode> isOpen;
    private final ToDoubleFunction<TreeNode> heightOf;
    private final Map<TreeNode, Double> halfGaps = new HashMap<>();
    private final Map<TreeNode, Place> places = new LinkedHashMap<>();

    /** A node's column, and how far down its middle is. */
    record Place(int depth, double row) {}

    /** A subtree's top and bottom at one depth, relative to its root. */
    private record Extent(double top, double bottom) {
        Extent moved(double down) {
            return new Extent(top + down, bottom + down);
        }
    }

    /** Lays out the root and the children of every node that is open. */
    TreeLayout(TreeNode root, Predicate<TreeNode> isOpen, ToDoubleFunction<TreeNode> heightOf) {
        this.heightOf = heightOf;
        this.isOpen = isOpen;
        double top = outline(root).stream().mapToDouble(Extent::top).min().orElse(0);
        place(root, 0, -top);
    }

    /** Each shown node before its children, and yes before no. */
    Map<TreeNode, Place> places() {
        return places;
    }

    private List<Extent> outline(TreeNode node) {
        List<Extent> outline = new ArrayList<>(
                List.of(new Extent(-heightOf.applyAsDouble(node) / 2, heightOf.applyAsDouble(node) / 2)));
        node.split().filter(split -> isOpen.test(node)).ifPresent(split -> {
            List<Extent> yes = outline(split.yes());
            List<Extent> no = outline(split.no());
            double half = Double.NEGATIVE_INFINITY;
            for (int depth = 0; depth < Math.min(yes.size(), no.size()); depth++) {
                half = Math.max(half, (yes.get(depth).bottom() - no.get(depth).top()) / 2);
            }
            halfGaps.put(node, half);
            for (int depth = 0; depth < Math.max(yes.size(), no.size()); depth++) {
                Extent upper = depth < yes.size()
                        ? yes.get(depth).moved(-half)
                        : no.get(depth).moved(half);
                Extent lower = depth < no.size() ? no.get(depth).moved(half) : upper;
                outline.add(new Extent(upper.top(), lower.bottom()));
            }
        });
        return outline;
    }

    private void place(TreeNode node, int depth, double row) {
        places.put(node, new Place(depth, row));
        Double half = halfGaps.get(node);
        if (half != null) {
            TreeNode.Split split = node.split().orElseThrow();
            place(split.yes(), depth + 1, row - half);
            place(split.no(), depth + 1, row + half);
        }
    }
}
