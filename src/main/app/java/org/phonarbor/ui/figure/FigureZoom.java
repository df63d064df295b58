package org.phonarbor.ui.figure;

import java.awt.Dimension;
import java.util.function.DoubleUnaryOperator;
import javafx.geometry.Point2D;
import javafx.scene.input.MouseEvent;
import org.phonarbor.plot.Figure;
import org.phonarbor.plot.FramedFigure;

/**
 * The part of a diagram that is in view. The wheel draws it larger around the pointer, and a double click shows it all
 * again. A pane that sets its own wheel handler does its own zooming.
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

    FigureZoom(FigurePane pane, Runnable redraw) {
        this.pane = pane;
        this.redraw = redraw;
        pane.setOnScroll(event -> {
            Point2D anchor = shareAt(event.getX(), event.getY());
            double next = Math.max(1, Math.min(MAX_FACTOR, factor * factorOf(event.getDeltaY())));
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

    /** How many times as large a turn of the wheel makes things. */
    static double factorOf(double turn) {
        return Math.pow(ZOOM_PER_NOTCH, turn / WHEEL_NOTCH);
    }

    /** The figure as it is in view now, for another thread to draw. */
    Figure framed(Figure whole) {
        Point2D origin = inFigure(0, 0);
        return new FramedFigure(whole, enlarged(), 1, -origin.getX(), -origin.getY());
    }

    private Point2D shareAt(double x, double y) {
        return new Point2D(x / pane.getWidth(), y / pane.getHeight());
    }

    private void move(double next, Point2D wanted) {
        DoubleUnaryOperator inside = share -> Math.max(0, Math.min(1 - 1 / next, share));
        if (pane.showsDiagram() && (next > 1 || factor > 1)) {
            factor = next;
            corner = new Point2D(inside.applyAsDouble(wanted.getX()), inside.applyAsDouble(wanted.getY()));
            redraw.run();
        }
    }
}
