package org.phonarbor.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.annotations.XYTitleAnnotation;
import org.jfree.chart.axis.Axis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.block.BlockBorder;
import org.jfree.chart.block.ColumnArrangement;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.CombinedRangeXYPlot;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.Marker;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.ClusteredXYBarRenderer;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.XYBarDataset;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.jspecify.annotations.Nullable;

/** Builds a JFreeChart plot series by series, and gives every chart the same look. */
public final class Chart {
    public static final Stroke THIN = new BasicStroke(1);
    public static final Stroke LINE = new BasicStroke(2, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
    public static final Stroke DASHED =
            new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 3}, 0);

    private final XYPlot plot;
    private final Palette palette;
    private final LegendItemCollection legend = new LegendItemCollection();
    private XYSeriesCollection layer = new XYSeriesCollection();
    private XYLineAndShapeRenderer lines = pathRenderer();

    /** A series' name for its tooltips. JFreeChart wants keys that differ, and names need not. */
    private record Key(int index, String name) implements Comparable<Key> {
        @Override
        public int compareTo(Key other) {
            return Integer.compare(index, other.index);
        }

        @Override
        public String toString() {
            return name;
        }
    }

    /** An axis is null if a combined plot shares it. */
    public Chart(@Nullable ValueAxis across, @Nullable ValueAxis up, Palette palette) {
        this(new XYPlot(null, across, up, null), palette);
        plot.setDataset(layer);
        plot.setRenderer(lines);
    }

    /** A chart of plots that share an axis. */
    public Chart(XYPlot combined, Palette palette) {
        plot = combined;
        this.palette = palette;
    }

    public XYPlot plot() {
        return plot;
    }

    /** The plots that a combined one holds, or else the plot itself. */
    public static List<XYPlot> partsOf(XYPlot plot) {
        if (plot instanceof CombinedDomainXYPlot stacked) {
            return stacked.getSubplots();
        }
        return plot instanceof CombinedRangeXYPlot beside ? beside.getSubplots() : List.of(plot);
    }

    /** The axes of a plot and of its parts, each once. */
    @SuppressWarnings("ReferenceEquality") // Two axes that look alike are still two.
    public static List<ValueAxis> axesOf(XYPlot plot) {
        List<ValueAxis> axes = new ArrayList<>();
        for (XYPlot part : partsOf(plot)) {
            for (ValueAxis axis : Arrays.asList(part.getDomainAxis(), part.getRangeAxis(), part.getRangeAxis(1))) {
                if (axis != null && axes.stream().noneMatch(known -> known == axis)) {
                    axes.add(axis);
                }
            }
        }
        return axes;
    }

    /** The series that follow lie behind those so far, and may have an axis of their own on the right. */
    public void nextLayer(@Nullable ValueAxis right) {
        layer = new XYSeriesCollection();
        lines = pathRenderer();
        plot.setDataset(1, layer);
        plot.setRenderer(1, lines);
        if (right != null) {
            plot.setRangeAxis(1, right);
            plot.mapDatasetToRangeAxis(1, 1);
        }
    }

    /** Adds an empty series, whose points stay in the order in which they come. */
    public XYSeries line(String name, Color colour, Stroke stroke) {
        int index = layer.getSeriesCount();
        XYSeries series = new XYSeries(new Key(index, name), false);
        // Points are added without notice, which is far faster; the axes catch up at the end.
        series.setNotify(false);
        layer.addSeries(series);
        lines.setSeriesPaint(index, colour);
        lines.setSeriesStroke(index, stroke);
        return series;
    }

    /** A line that the legend names too. */
    public XYSeries listedLine(String name, Color colour, Stroke stroke) {
        list(name, colour, stroke);
        return line(name, colour, stroke);
    }

    public XYSeries dots(String name, Color colour, double radius) {
        XYSeries series = line(name, colour, THIN);
        markPoints(radius);
        lines.setSeriesLinesVisible(layer.getSeriesCount() - 1, false);
        return series;
    }

    /** Puts a dot on each point of the last series. */
    public void markPoints(double radius) {
        int last = layer.getSeriesCount() - 1;
        lines.setSeriesShapesVisible(last, true);
        lines.setSeriesShape(last, new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius));
    }

    /** Turns the series so far into bars, which stand side by side at each place. */
    public void asBars() {
        ClusteredXYBarRenderer bars = new ClusteredXYBarRenderer();
        bars.setBarPainter(new StandardXYBarPainter());
        bars.setShadowVisible(false);
        for (int series = 0; series < layer.getSeriesCount(); series++) {
            bars.setSeriesPaint(series, lines.getSeriesPaint(series));
        }
        int index = plot.indexOf(layer);
        plot.setRenderer(index, bars);
        plot.setDataset(index, new XYBarDataset(layer, 0.75));
        plot.setDomainGridlinesVisible(false);
    }

    /** Adds a line to the legend. */
    public void list(String name, Color colour, Stroke stroke) {
        legend.add(new LegendItem(name, null, null, null, new Line2D.Double(-10, 0, 10, 0), stroke, colour));
    }

    /** Puts the legend into the plot's top right corner. */
    public void listInside() {
        LegendTitle inside = new LegendTitle(() -> legend, new ColumnArrangement(), new ColumnArrangement());
        plot.addAnnotation(new XYTitleAnnotation(0.99, 0.99, styled(inside), RectangleAnchor.TOP_RIGHT));
    }

    /** A line across the plot, with a label on one side of its top or bottom. */
    public ValueMarker mark(double place, String label, Color colour, Stroke stroke, RectangleAnchor corner) {
        ValueMarker marker = new ValueMarker(place, colour, stroke);
        label(marker, label, colour, corner);
        marker.setLabelTextAnchor(
                switch (corner) {
                    case TOP_LEFT -> TextAnchor.TOP_RIGHT;
                    case TOP_RIGHT -> TextAnchor.TOP_LEFT;
                    case BOTTOM_LEFT -> TextAnchor.BOTTOM_RIGHT;
                    default -> TextAnchor.BOTTOM_LEFT;
                });
        plot.addDomainMarker(marker);
        return marker;
    }

    /** Shades a stretch of the first axis, with a label at its top. */
    public IntervalMarker band(double from, double to, String label, Color fill) {
        IntervalMarker band = new IntervalMarker(from, to, fill);
        label(band, label, palette.muted(), RectangleAnchor.TOP);
        band.setOutlinePaint(null);
        band.setLabelTextAnchor(TextAnchor.TOP_CENTER);
        band.setLabelOffset(new RectangleInsets(4, 0, 0, 0));
        plot.addDomainMarker(band, Layer.BACKGROUND);
        return band;
    }

    public JFreeChart finish() {
        // The range follows the points within the domain, so the domain comes first.
        plot.configureDomainAxes();
        plot.configureRangeAxes();
        style(plot);
        partsOf(plot).forEach(this::style);
        axesOf(plot).forEach(this::style);
        boolean withLegend = legend.getItemCount() > 0;
        plot.setFixedLegendItems(legend);
        JFreeChart chart = new JFreeChart(null, Palette.NORMAL, plot, withLegend);
        chart.setBackgroundPaint(palette.background());
        // The corner stays free for the window's save button.
        chart.setPadding(new RectangleInsets(0, 0, 0, withLegend ? 6 : 16));
        if (withLegend) {
            styled(chart.getLegend()).setPosition(RectangleEdge.TOP);
        }
        return chart;
    }

    private static void label(Marker marker, String label, Color colour, RectangleAnchor anchor) {
        marker.setAlpha(1);
        marker.setLabel(label.isEmpty() ? null : label);
        marker.setLabelFont(Palette.SMALL);
        marker.setLabelPaint(colour);
        marker.setLabelBackgroundColor(new Color(0, true));
        marker.setLabelAnchor(anchor);
    }

    private static XYLineAndShapeRenderer pathRenderer() {
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
        renderer.setDrawSeriesLineAsPath(true);
        renderer.setDrawOutlines(false);
        return renderer;
    }

    private void style(Axis axis) {
        axis.setLabelFont(Palette.NORMAL);
        axis.setLabelPaint(palette.text());
        axis.setTickLabelFont(Palette.SMALL);
        axis.setTickLabelPaint(palette.muted());
        axis.setAxisLinePaint(palette.grid());
        axis.setTickMarkPaint(palette.grid());
        axis.setLabelInsets(new RectangleInsets(2, 2, 2, 2));
    }

    private void style(XYPlot part) {
        part.configureRangeAxes();
        part.setDomainGridlinePaint(palette.grid());
        part.setRangeGridlinePaint(palette.grid());
        part.setDomainGridlineStroke(new BasicStroke(0.5f));
        part.setRangeGridlineStroke(new BasicStroke(0.5f));
        part.setAxisOffset(RectangleInsets.ZERO_INSETS);
        part.setBackgroundPaint(palette.background());
        part.setOutlinePaint(palette.grid());
        part.setNoDataMessageFont(Palette.NORMAL);
        part.setNoDataMessagePaint(palette.muted());
    }

    private LegendTitle styled(LegendTitle title) {
        title.setFrame(BlockBorder.NONE);
        title.setBackgroundPaint(palette.background());
        title.setItemPaint(palette.text());
        title.setItemFont(Palette.NORMAL);
        title.setItemLabelPadding(new RectangleInsets(2, 4, 2, 12));
        return title;
    }
}
