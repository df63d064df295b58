package org.phonarbor.ui.figure;

import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import javafx.geometry.Point2D;
import javafx.scene.input.MouseEvent;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;
import org.jspecify.annotations.Nullable;
import org.phonarbor.io.DataTable;
import org.phonarbor.plot.ChartFigure;
import org.phonarbor.plot.Figure;
import org.phonarbor.plot.Palette;

/**
 * The part of a figure that is in view. The wheel zooms around the pointer, and a double click shows it all again. A
 * plot keeps its axes and narrows their ranges; any other figure is drawn larger. A pane that sets its own wheel
 * handler does its own zooming.
 */
final class FigureZoom {
    private static final double ZOOM_PER_NOTCH = 1.2;
    private static final double WHEEL_NOTCH = 40;
    private static final double MAX_FACTOR = 30;

    private final FigurePane pane;
    private final Runnable redraw;
    private double factor = 1;
    /** The top left corner of what is in view, in shares of the whole. */
    private Point2D corner = Point2D.ZERO;

    private Point2D dragFrom = Point2D.ZERO;
    /** The plot as it was last drawn, on another thread; null for any other figure. */
    private volatile @Nullable Axes axes;

    private record Axes(Rectangle2D area, ValueAxis across) {}

    FigureZoom(FigurePane pane, Runnable redraw) {
        this.pane = pane;
        this.redraw = redraw;
        pane.setOnScroll(event -> {
            Point2D anchor = shareAt(event.getX(), event.getY());
            double next = Math.max(
                    1, Math.min(MAX_FACTOR, factor * Math.pow(ZOOM_PER_NOTCH, event.getDeltaY() / WHEEL_NOTCH)));
            move(next, corner.add(anchor.multiply(1 / factor - 1 / next)));
        });
        pane.addEventHandler(MouseEvent.MOUSE_PRESSED, event -> {
            dragFrom = shareAt(event.getX(), event.getY());
            if (event.getClickCount() == 2) {
                move(1, Point2D.ZERO);
            }
        });
        pane.addEventHandler(MouseEvent.MOUSE_DRAGGED, event -> {
            Point2D now = shareAt(event.getX(), event.getY());
            if (pane.getOnMouseDragged() == null) {
                move(factor, corner.add(dragFrom.subtract(now).multiply(1 / factor)));
            }
            dragFrom = now;
        });
    }

    Dimension enlarged() {
        return new Dimension((int) (pane.getWidth() * factor), (int) (pane.getHeight() * factor));
    }

    Point2D inFigure(double x, double y) {
        return new Point2D(x + corner.getX() * enlarged().width, y + corner.getY() * enlarged().height);
    }

    /** The value on a plot's horizontal axis at a place in the pane. */
    OptionalDouble valueAt(double x) {
        Axes drawn = axes;
        return drawn == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(drawn.across
                        .getRange()
                        .constrain(drawn.across.java2DToValue(x, drawn.area, RectangleEdge.BOTTOM)));
    }

    /** The figure as it is in view now, for another thread to draw. */
    Figure framed(Figure whole) {
        double times = factor;
        Point2D from = corner;
        return new Figure() {
            @Override
            public void draw(Graphics2D g, Dimension size, Palette palette) {
                JFreeChart chart = whole instanceof ChartFigure plotted ? plotted.chart(palette) : null;
                if (chart != null && chart.getPlot() instanceof XYPlot plot && plot.getDomainAxis() != null) {
                    narrow(plot, from, 1 / times);
                    ChartRenderingInfo drawn = new ChartRenderingInfo(null);
                    chart.draw(g, new java.awt.Rectangle(size), drawn);
                    axes = new Axes(drawn.getPlotInfo().getDataArea(), plot.getDomainAxis());
                } else {
                    axes = null;
                    g.translate(-from.getX() * size.width * times, -from.getY() * size.height * times);
                    whole.draw(g, new Dimension((int) (size.width * times), (int) (size.height * times)), palette);
                }
            }

            @Override
            public DataTable data() {
                return whole.data();
            }
        };
    }

    /** Plots that share a horizontal axis find their own vertical ranges. */
    private static void narrow(XYPlot plot, Point2D from, double share) {
        if (share < 1) {
            for (int i = 0; i < plot.getRangeAxisCount(); i++) {
                Optional.ofNullable(plot.getRangeAxis(i))
                        .ifPresent(axis -> axis.zoomRange(1 - from.getY() - share, 1 - from.getY()));
            }
            plot.getDomainAxis().zoomRange(from.getX(), from.getX() + share);
        }
    }

    private Point2D shareAt(double x, double y) {
        Axes drawn = axes;
        Rectangle2D area = drawn == null ? new Rectangle2D.Double(0, 0, pane.getWidth(), pane.getHeight()) : drawn.area;
        return new Point2D((x - area.getX()) / area.getWidth(), (y - area.getY()) / area.getHeight());
    }

    private void move(double next, Point2D wanted) {
        DoubleUnaryOperator inside = share -> Math.max(0, Math.min(1 - 1 / next, share));
        if (next > 1 || factor > 1) {
            factor = next;
            corner = new Point2D(inside.applyAsDouble(wanted.getX()), inside.applyAsDouble(wanted.getY()));
            redraw.run();
        }
    }
}
