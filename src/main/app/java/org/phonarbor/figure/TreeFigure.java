package org.phonarbor.figure;

import static java.util.Objects.requireNonNull;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.io.DataTable;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.Figure;
import org.phonarbor.plot.Palette;
import org.phonarbor.plot.Pen;
import org.phonarbor.tying.GrownTree;
import org.phonarbor.tying.TiedState;
import org.phonarbor.tying.TreeNode;

/** A tying tree cut at a threshold. What lies beyond the cut is faded. */
public final class TreeFigure implements Figure {
    private static final int NODE_WIDTH = 108;
    private static final int NODE_HEIGHT = 48;
    private static final int COLUMN = NODE_WIDTH + 36;
    private static final int FADED_HEIGHT = 20;
    private static final int GAP = 5;
    private static final int COMPARED_BAR = 5;
    private static final int MARGIN = 8;
    private static final double FADED = 0.45;

    private final GrownTree tree;

    private final Highlights highlights;
    private final Map<TreeNode, TreeLayout.Place> places;
    private final Map<TreeNode, String> stateNames = new HashMap<>();
    private final Set<TreeNode> standing = new HashSet<>();
    private final Set<TreeNode> compared = new HashSet<>();

    /**
     * The nodes that are highlighted.
     *
     * @param path the nodes that a traced triphone passes
     */
    public record Highlights(List<TreeNode> path, @Nullable TreeNode selected) {
        public static final Highlights NONE = new Highlights(List.of(), null);
    }

    /** Shows one faded level beyond the cut or, with {@code whole}, all that was grown. */
    public TreeFigure(GrownTree tree, double threshold, boolean whole, Highlights highlights) {
        this(tree, threshold, whole, highlights, OptionalDouble.empty());
    }

    /** Also marks the leaves that the threshold {@code against} would give. */
    public TreeFigure(GrownTree tree, double threshold, boolean whole, Highlights highlights, OptionalDouble against) {
        this.tree = tree;

        this.highlights = highlights;
        List<TiedState> states = tree.statesAt(threshold);
        IntStream.range(0, states.size())
                .forEach(i ->
                        states.get(i).leaves().forEach(leaf -> stateNames.put(leaf, tree.stateName(i, states.size()))));
        standing.addAll(stateNames.keySet());
        tree.root().subtree().stream()
                .filter(node -> node.splitAt(threshold).isPresent())
                .forEach(standing::add);
        against.ifPresent(cut -> tree.statesAt(cut).forEach(state -> compared.addAll(state.leaves())));
        double other = against.orElse(threshold);
        Predicate<TreeNode> open =
                node -> whole || standing.contains(node) || node.splitAt(other).isPresent();
        places = new TreeLayout(tree.root(), open, node -> heightOf(node) + GAP).places();
    }

    @Override
    public Dimension preferredSize() {
        Rectangle2D all = places.keySet().stream()
                .map(this::boundsOf)
                .reduce(Rectangle2D::createUnion)
                .orElseThrow();
        return new Dimension((int) all.getMaxX() + MARGIN + 14, (int) all.getMaxY() + MARGIN);
    }

    /** The node at a point, in the coordinates of the preferred size. */
    public Optional<TreeNode> nodeAt(double x, double y) {
        return places.keySet().stream()
                .filter(node -> boundsOf(node).contains(x, y))
                .findFirst();
    }

    /** The shown nodes, each before its children. */
    public List<TreeNode> nodes() {
        return List.copyOf(places.keySet());
    }

    public Rectangle2D boundsOf(TreeNode node) {
        TreeLayout.Place place = requireNonNull(places.get(node));
        double top = MARGIN + place.row() - heightOf(node) / 2;
        return new Rectangle2D.Double(MARGIN + place.depth() * (double) COLUMN, top, NODE_WIDTH, heightOf(node));
    }

    private double heightOf(TreeNode node) {
        return standing.contains(node) ? NODE_HEIGHT : FADED_HEIGHT;
    }

    @Override
    public void draw(Graphics2D g, Dimension size, Palette palette) {
        Dimension natural = preferredSize();
        double scale = Math.min(size.getWidth() / natural.width, size.getHeight() / natural.height);
        g.scale(scale, scale);
        Pen pen = new Pen(g, palette);
        for (TreeNode node : places.keySet()) {
            node.split().filter(split -> places.containsKey(split.yes())).ifPresent(split -> {
                edge(pen, node, split.yes(), "figure.yes");
                edge(pen, node, split.no(), "figure.no");
            });
        }
        places.keySet().forEach(node -> box(pen, node));
    }

    private void edge(Pen pen, TreeNode parent, TreeNode child, String answer) {
        Rectangle2D from = boundsOf(parent);
        Rectangle2D to = boundsOf(child);
        Path2D path = new Path2D.Double();
        path.moveTo(from.getMaxX(), from.getCenterY());
        path.lineTo(from.getMaxX() + 10, from.getCenterY());
        path.lineTo(from.getMaxX() + 10, to.getCenterY());
        path.lineTo(to.getX(), to.getCenterY());
        Palette palette = pen.palette();
        boolean lit = highlights.path().contains(child);
        Color colour = lit ? palette.series(1) : palette.faded(palette.muted(), standing.contains(child) ? 1 : FADED);
        pen.stroke(path, colour, lit ? 2.5 : 1);
        double y = to.getCenterY() + (to.getCenterY() < from.getCenterY() ? -8 : 7);
        pen.text(Messages.get(answer), to.getX() - 3, y, 1, Palette.SMALL, colour);
    }

    private void box(Pen pen, TreeNode node) {
        Palette palette = pen.palette();
        Rectangle2D bounds = boundsOf(node);
        Shape shape = Pen.rounded(bounds);
        double strength = standing.contains(node) ? 1 : FADED;
        boolean leaf = stateNames.containsKey(node);
        boolean lit = highlights.path().contains(node);
        if (node.equals(highlights.selected())) {
            pen.stroke(shape, palette.faded(palette.series(0), 0.6), 8);
        }
        pen.fill(shape, leaf ? palette.faded(palette.series(2), 0.17) : palette.faded(palette.band(), strength));
        Color rim = leaf ? palette.series(2) : palette.faded(palette.muted(), 0.8 * strength);
        pen.stroke(shape, lit ? palette.series(1) : rim, lit ? 2.5 : 1);
        if (compared.contains(node)) {
            pen.fill(
                    new Rectangle2D.Double(bounds.getMaxX() + 1, bounds.getY(), COMPARED_BAR, bounds.getHeight()),
                    palette.series(3));
        }
        List<String> lines = linesOf(node);
        for (int line = 0; line < lines.size(); line++) {
            Font font = line == 0 && standing.contains(node) ? Pen.BOLD : Palette.SMALL;
            Color ink = palette.faded(line == 0 ? palette.text() : palette.muted(), Math.min(1, strength + 0.15));
            pen.fitted(
                    lines.get(line), bounds.getCenterX(), bounds.getY() + 11 + 13.5 * line, NODE_WIDTH - 8, font, ink);
        }
        if (node.split().filter(split -> !places.containsKey(split.yes())).isPresent()) {
            Color faint = palette.faded(palette.muted(), FADED);
            pen.text("…", bounds.getMaxX() + COMPARED_BAR + 2, bounds.getCenterY() - 3, 0, Palette.NORMAL, faint);
        }
    }

    private List<String> linesOf(TreeNode node) {
        String frames = Messages.get("figure.frames", node.pool().occupancy());
        String state = stateNames.get(node);
        TreeNode.Split split = node.split().orElse(null);
        if (split == null) {
            String triphones = Messages.get("figure.triphones", node.members().size());
            return state == null ? List.of(frames) : List.of(state, triphones, frames);
        }
        String gain = Pen.brief(split.gain());
        String question = split.question().name() + "?";
        if (state != null) {
            return List.of(state, Messages.get(Messages.keyOf("figure.next", tree.criterion()), gain), frames);
        }
        return standing.contains(node)
                ? List.of(question, Messages.get(Messages.keyOf("figure.score", tree.criterion()), gain), frames)
                : List.of(gain + ": " + question);
    }

    /** Every node that was grown, shown or not. */
    @Override
    public DataTable data() {
        List<TreeNode> nodes = tree.root().subtree();
        List<List<Object>> rows = new ArrayList<>();
        for (TreeNode node : nodes) {
            List<Object> row = new ArrayList<>(List.of(nodes.indexOf(node)));
            TreeNode.Split split = node.split().orElse(null);
            row.addAll(
                    split == null
                            ? List.of("", "", "", "")
                            : List.of(
                                    split.question().name(),
                                    split.gain(),
                                    nodes.indexOf(split.yes()),
                                    nodes.indexOf(split.no())));
            row.addAll(List.of(
                    standing.contains(node),
                    stateNames.getOrDefault(node, ""),
                    node.pool().occupancy()));
            row.add(node.members().stream()
                    .map(member -> member.triphone().name())
                    .collect(Collectors.joining(" ")));
            rows.add(row);
        }
        return DataTable.of("node,question,gain,yes,no,stands,state,frames,triphones", rows.stream());
    }
}
