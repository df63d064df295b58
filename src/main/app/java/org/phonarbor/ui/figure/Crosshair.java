package org.phonarbor.ui.figure;

import java.awt.geom.Rectangle2D;
import javafx.scene.Group;
import javafx.scene.control.Label;
import javafx.scene.shape.Line;
import org.phonarbor.plot.ChartPoint;
import org.phonarbor.ui.controls.Ui;

/**
 * Two lines through a point of a chart, and a tooltip beside it. They lie over the chart: JFreeChart-FX's own crosshair
 * draws the whole chart again at each move, and fails on plots that share an axis.
 */
final class Crosshair extends Group {
    private static final double GAP = 10;

    private final Line level = new Line();
    private final Line upright = new Line();
    private final Label tooltip = Ui.label("", "chart-tooltip");

    Crosshair() {
        level.getStyleClass().add("crosshair");
        upright.getStyleClass().add("crosshair");
        getChildren().addAll(level, upright, tooltip);
        setManaged(false);
        setMouseTransparent(true);
        setVisible(false);
    }

    /** The tooltip stays within a chart of that width. */
    void show(ChartPoint point, double width) {
        Rectangle2D area = point.area();
        double x = Math.max(area.getX(), Math.min(area.getMaxX(), point.x()));
        double y = Math.max(area.getY(), Math.min(area.getMaxY(), point.y()));
        level.setStartX(area.getX());
        level.setEndX(area.getMaxX());
        level.setLayoutY(y);
        upright.setStartY(area.getY());
        upright.setEndY(area.getMaxY());
        upright.setLayoutX(x);
        tooltip.setText(point.text());
        tooltip.applyCss();
        tooltip.autosize();
        double left = x + GAP + tooltip.getWidth() < width ? x + GAP : x - GAP - tooltip.getWidth();
        double top = y - GAP - tooltip.getHeight() > 0 ? y - GAP - tooltip.getHeight() : y + GAP;
        tooltip.relocate(Math.round(Math.max(0, left)), Math.round(top));
        setVisible(true);
    }
}
