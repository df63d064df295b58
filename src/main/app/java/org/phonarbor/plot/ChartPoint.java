package org.phonarbor.plot;

import java.awt.geom.Rectangle2D;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.entity.ChartEntity;
import org.jfree.chart.entity.XYAnnotationEntity;
import org.jfree.chart.entity.XYItemEntity;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.data.xy.XYDataset;
import org.phonarbor.io.Decimals;

/**
 * A point of a chart as it was drawn.
 *
 * @param area that of the plot in which it lies
 * @param text the name of its series, and its values
 */
public record ChartPoint(double x, double y, Rectangle2D area, String text) {
    private static final int DIGITS = 5;
    private static final double BAR_REACH = 4;

    /** The point nearest to a place, if that lies in a plot which has any. */
    public static Optional<ChartPoint> nearest(XYPlot whole, ChartRenderingInfo drawn, double x, double y) {
        PlotRenderingInfo info = drawn.getPlotInfo();
        int index = Math.max(0, info.getSubplotIndex(new java.awt.geom.Point2D.Double(x, y)));
        Rectangle2D area = (info.getSubplotCount() > 0 ? info.getSubplotInfo(index) : info).getDataArea();
        if (!area.contains(x, y)) {
            return Optional.empty();
        }
        XYPlot plot = Chart.partsOf(whole).get(index);
        XYItemEntity nearest = null;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < drawn.getEntityCollection().getEntityCount(); i++) {
            ChartEntity entity = drawn.getEntityCollection().getEntity(i);
            Rectangle2D bounds = entity.getArea().getBounds2D();
            if (entity instanceof XYAnnotationEntity && entity.getToolTipText() != null && bounds.contains(x, y)) {
                Rectangle2D seen = bounds.createIntersection(area);
                return Optional.of(new ChartPoint(seen.getCenterX(), seen.getCenterY(), area, entity.getToolTipText()));
            }
            if (entity instanceof XYItemEntity item
                    && plot.indexOf(item.getDataset()) >= 0
                    && bounds.intersects(area)) {
                // A bar is near anywhere in its column, however low it is.
                double down = isBar(item, plot) ? BAR_REACH : y - bounds.getCenterY();
                double distance = Math.hypot(x - bounds.getCenterX(), down);
                if (distance < least) {
                    least = distance;
                    nearest = item;
                }
            }
        }
        return Optional.ofNullable(nearest).map(item -> of(item, plot, area));
    }

    private static ChartPoint of(XYItemEntity item, XYPlot plot, Rectangle2D area) {
        XYDataset data = item.getDataset();
        ValueAxis across = plot.getDomainAxis();
        ValueAxis up = plot.getRangeAxisForDataset(plot.indexOf(data));
        double x = data.getXValue(item.getSeriesIndex(), item.getItem());
        double y = data.getYValue(item.getSeriesIndex(), item.getItem());
        String text = Stream.of(data.getSeriesKey(item.getSeriesIndex()).toString(), reading(across, x), reading(up, y))
                .filter(line -> !line.isEmpty())
                .collect(Collectors.joining("\n"));
        double left = isBar(item, plot)
                ? item.getArea().getBounds2D().getCenterX()
                : across.valueToJava2D(x, area, RectangleEdge.BOTTOM);
        return new ChartPoint(left, up.valueToJava2D(y, area, RectangleEdge.LEFT), area, text);
    }

    private static boolean isBar(XYItemEntity item, XYPlot plot) {
        return plot.getRendererForDataset(item.getDataset()) instanceof XYBarRenderer;
    }

    /** Nothing for an axis that shows no numbers, as they would mean nothing. */
    private static String reading(ValueAxis axis, double value) {
        String number = Math.abs(value) >= 1000 ? Pen.brief(value) : Decimals.plain(Decimals.rounded(value, DIGITS));
        String shown = axis instanceof SymbolAxis named ? named.valueToString(value) : number;
        return !axis.isTickLabelsVisible() ? "" : axis.getLabel().isEmpty() ? shown : axis.getLabel() + ": " + shown;
    }
}
