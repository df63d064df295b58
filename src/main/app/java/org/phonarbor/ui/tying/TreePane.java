package org.phonarbor.ui.tying;

import java.awt.Dimension;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Optional;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.geometry.Point2D;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.jspecify.annotations.Nullable;
import org.phonarbor.figure.TreeFigure;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.Figure;
import org.phonarbor.plot.FramedFigure;
import org.phonarbor.tying.TreeNode;
import org.phonarbor.tying.TreeSite;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.figure.FigurePane;
import org.phonarbor.ui.state.Services;

/** A tree that can be zoomed, panned and clicked. It fits itself to its room until the user moves it. */
final class TreePane extends FigurePane {
    private static final double MIN_FIT = 0.5;
    private static final double READABLE = 0.8;
    private static final double MAX_FIT = 1.3;
    private static final double ZOOM_PER_NOTCH = 1.15;
    private static final double WHEEL_NOTCH = 40;

    private final TyingModel model;
    private final BooleanProperty whole = new SimpleBooleanProperty();
    private @Nullable Viewport moved;
    private @Nullable TreeSite site;
    private Point2D dragFrom = Point2D.ZERO;

    /** A point p of the tree is at scale p + offset on the screen. */
    private record Viewport(double scale, Point2D offset) {
        Point2D toTree(double x, double y) {
            return new Point2D(x, y).subtract(offset).multiply(1 / scale);
        }
    }

    TreePane(TyingModel model, Services services) {
        super("tree", services);
        this.model = model;
        setFocusTraversable(true);
        setAccessibleText(Messages.get("tying.treeHelp"));
        Ui.follow(this::update, model.focusProperty(), whole, model.pinned);
        setOnMousePressed(event -> dragFrom = new Point2D(event.getX(), event.getY()));
        setOnMouseDragged(event -> tree().map(this::viewportOf).ifPresent(now -> {
            move(new Viewport(
                    now.scale(), now.offset().add(event.getX(), event.getY()).subtract(dragFrom)));
            dragFrom = new Point2D(event.getX(), event.getY());
        }));
        setOnMouseClicked(event -> tree().filter(tree -> event.isStillSincePress())
                .ifPresent(tree -> {
                    requestFocus();
                    Point2D point = viewportOf(tree).toTree(event.getX(), event.getY());
                    tree.nodeAt(point.getX(), point.getY()).ifPresent(node -> {
                        moved = viewportOf(tree);
                        model.selectNode(node);
                    });
                }));
        setOnScroll(
                event -> zoom(Math.pow(ZOOM_PER_NOTCH, event.getDeltaY() / WHEEL_NOTCH), event.getX(), event.getY()));
        setOnKeyPressed(this::key);
    }

    /** Whether all that lies beyond the threshold is shown, and not just its first level. */
    BooleanProperty wholeProperty() {
        return whole;
    }

    void zoom(double factor) {
        zoom(factor, getWidth() / 2, getHeight() / 2);
    }

    /** Shows the whole tree, however small that makes it. */
    void fit() {
        tree().ifPresent(tree -> move(centred(tree, fittingScale(tree))));
    }

    @Override
    protected Figure onScreen(Figure shown) {
        Viewport view = viewportOf((TreeFigure) shown);
        return new FramedFigure(shown, shown.preferredSize(), view.scale, view.offset.getX(), view.offset.getY());
    }

    @Override
    protected Dimension exportSize(Figure shown) {
        return shown.preferredSize();
    }

    private void update() {
        TyingModel.Focus focus = model.focusProperty().get();
        if (focus == null) {
            show(null);
            return;
        }
        TreeFigure.Highlights lit = new TreeFigure.Highlights(focus.path(), focus.node());
        TreeFigure next = new TreeFigure(focus.tree(), focus.threshold(), whole.get(), lit, model.pinned.get());
        boolean reshaped =
                tree().filter(old -> old.nodes().equals(next.nodes())).isEmpty();
        boolean traced = focus.path().contains(focus.node()) && !isFocused();
        if (!focus.tree().site().equals(site) || reshaped || traced) {
            moved = null;
        }
        site = focus.tree().site();
        show(next);
    }

    private void key(KeyEvent event) {
        int step = event.getCode() == KeyCode.DOWN || event.getCode() == KeyCode.RIGHT
                ? 1
                : event.getCode().isArrowKey() ? -1 : 0;
        tree().filter(tree -> step != 0).ifPresent(tree -> {
            List<TreeNode> nodes = tree.nodes();
            moved = null;
            model.selectNode(nodes.get(
                    Math.floorMod(nodes.indexOf(model.focus().orElseThrow().node()) + step, nodes.size())));
            event.consume();
        });
    }

    private void zoom(double factor, double x, double y) {
        tree().map(this::viewportOf).ifPresent(now -> {
            double scale = Math.max(0.05, Math.min(4, now.scale() * factor));
            move(new Viewport(scale, new Point2D(x, y).subtract(now.toTree(x, y).multiply(scale))));
        });
    }

    private void move(Viewport viewport) {
        moved = viewport;
        redraw();
    }

    /** A tree too large to read whole is shown from its root to its selected node. */
    private Viewport viewportOf(TreeFigure tree) {
        if (moved != null) {
            return moved;
        }
        Rectangle2D node = tree.boundsOf(model.focus()
                        .map(TyingModel.Focus::node)
                        .filter(tree.nodes()::contains)
                        .orElse(tree.nodes().get(0)))
                .createUnion(tree.boundsOf(tree.nodes().get(0)));
        double scale = fittingScale(tree) >= MIN_FIT
                ? fittingScale(tree)
                : Math.min(READABLE, 0.94 * Math.min(getWidth() / node.getWidth(), getHeight() / node.getHeight()));
        Dimension natural = tree.preferredSize();
        double x = offset(getWidth(), scale * natural.width, scale * node.getCenterX());
        double y = offset(getHeight(), scale * natural.height, scale * node.getCenterY());
        return new Viewport(scale, new Point2D(x, y));
    }

    private static double offset(double room, double length, double focus) {
        return length <= room ? (room - length) / 2 : Math.max(room - length, Math.min(0, room / 2 - focus));
    }

    private Viewport centred(TreeFigure tree, double scale) {
        Dimension natural = tree.preferredSize();
        return new Viewport(
                scale,
                new Point2D(getWidth() - scale * natural.width, getHeight() - scale * natural.height).multiply(0.5));
    }

    private double fittingScale(TreeFigure tree) {
        return Math.min(
                MAX_FIT, Math.min(getWidth() / tree.preferredSize().width, getHeight() / tree.preferredSize().height));
    }

    private Optional<TreeFigure> tree() {
        return figure().map(TreeFigure.class::cast);
    }
}
