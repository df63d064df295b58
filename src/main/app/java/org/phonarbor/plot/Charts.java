package org.phonarbor.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.axis.Axis;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.Tick;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.block.BlockBorder;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.Plot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.Range;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.jspecify.annotations.Nullable;

/** Gives every chart the same look. */
public final class Charts {
    public static final Stroke THIN = new BasicStroke(1);
    public static final Stroke LINE = new BasicStroke(2, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
    public static final Stroke DASHED =
            new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 3}, 0);

    static final Stroke THIN_DASHED =
            new BasicStroke(1.3f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 3}, 0);

    /** A label nearer than this to the right edge ends at its tick, or it would be cut off. */
    private static final double EDGE_ROOM = 16;

    private Charts() {}

    public static NumberAxis axis(String label, Palette palette) {
        NumberAxis axis = new RoomyAxis(label, Double.MIN_NORMAL);
        axis.setAutoRangeIncludesZero(false);

        return styled(axis, palette);
    }

    public static NumberAxis countAxis(String label, Palette palette) {
        return styled(new RoomyAxis(label, 1), palette);
    }

    /** A logarithmic axis with ticks at 1, 2 and 5 times the powers of ten. */
    public static LogAxis logAxis(String label, Palette palette) {
        LogAxis axis = new LogAxis(label) {
            @Override
            public List<Tick> refreshTicks(Graphics2D g, AxisState state, Rectangle2D area, RectangleEdge edge) {
                double low = getRange().getLowerBound();
                double high = getRange().getUpperBound();
                boolean roomy = area.getWidth() / Math.log10(high / low) > 130;
                return IntStream.rangeClosed((int) Math.floor(Math.log10(low)), (int) Math.log10(high) + 1)
                        .boxed()
                        .flatMap(power ->
                                (roomy ? Stream.of(1, 2, 5) : Stream.of(1)).map(factor -> factor * Math.pow(10, power)))
                        .filter(getRange()::contains)
                        .map(value -> tickAt(
                                value,
                                area.getMaxX() - valueToJava2D(value, area, edge) < EDGE_ROOM
                                        ? TextAnchor.TOP_RIGHT
                                        : TextAnchor.TOP_CENTER))
                        .toList();
            }
        };
        return styled(axis, palette);
    }

    /** A logarithmic axis with ticks at some values, in order, and a little room around them. */
    public static LogAxis logAxis(String label, List<Double> ticks, Palette palette) {
        LogAxis axis = new LogAxis(label) {
            @Override
            public List<Tick> refreshTicks(Graphics2D g, AxisState state, Rectangle2D area, RectangleEdge edge) {
                return ticks.stream()
                        .filter(getRange()::contains)
                        .map(value -> tickAt(value, TextAnchor.TOP_CENTER))
                        .toList();
            }
        };
        if (!ticks.isEmpty()) {
            axis.setRange(ticks.get(0) / 1.15, ticks.get(ticks.size() - 1) * 1.15);
        }
        return styled(axis, palette);
    }

    private static Tick tickAt(double value, TextAnchor anchor) {
        return new NumberTick(value, Pen.brief(value), anchor, TextAnchor.CENTER, 0);
    }

    public static XYLineAndShapeRenderer lines() {
        XYLineAndShapeRenderer lines = new XYLineAndShapeRenderer(true, false);
        lines.setDrawSeriesLineAsPath(true);
        return lines;
    }

    /** An empty plot of lines. An axis is null if a combined plot shares it. */
    public static XYPlot linePlot(@Nullable ValueAxis across, @Nullable ValueAxis up, Palette palette) {
        return styled(new XYPlot(new XYSeriesCollection(), across, up, lines()), palette);
    }

    /** Gives a plot its dataset 1, of lines against an axis on the right. */
    public static void addRightAxis(XYPlot plot, ValueAxis axis) {
        plot.setRangeAxis(1, axis);
        plot.setDataset(1, new XYSeriesCollection());
        plot.setRenderer(1, lines());
        plot.mapDatasetToRangeAxis(1, 1);
    }

    /** Gives a plot its dataset 1, of dots. */
    public static void addDots(XYPlot plot, XYSeries points, Color colour, double radius) {
        XYLineAndShapeRenderer dots = new XYLineAndShapeRenderer(false, true);
        dots.setSeriesPaint(0, colour);
        dots.setSeriesShape(0, new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius));
        plot.setDataset(1, new XYSeriesCollection(points));
        plot.setRenderer(1, dots);
    }

    /** Adds an empty series, whose points stay in the order in which they come. */
    public static XYSeries addSeries(XYPlot plot, Color colour, Stroke stroke) {
        return addSeries(plot, 0, colour, stroke);
    }

    public static XYSeries addSeries(XYPlot plot, int dataset, Color colour, Stroke stroke) {
        XYSeriesCollection data = (XYSeriesCollection) plot.getDataset(dataset);
        int index = data.getSeriesCount();
        XYSeries series = new XYSeries(index, false);
        data.addSeries(series);
        plot.getRenderer(dataset).setSeriesPaint(index, colour);
        plot.getRenderer(dataset).setSeriesStroke(index, stroke);
        return series;
    }

    public static <A extends Axis> A styled(A axis, Palette palette) {
        axis.setLabelFont(Palette.NORMAL);
        axis.setLabelPaint(palette.text());
        axis.setTickLabelFont(Palette.SMALL);
        axis.setTickLabelPaint(palette.muted());
        axis.setAxisLinePaint(palette.grid());
        axis.setTickMarkPaint(palette.grid());
        axis.setLabelInsets(new RectangleInsets(2, 2, 2, 2));
        return axis;
    }

    public static XYPlot styled(XYPlot plot, Palette palette) {
        plot.setDomainGridlinePaint(palette.grid());
        plot.setRangeGridlinePaint(palette.grid());
        plot.setDomainGridlineStroke(new BasicStroke(0.5f));
        plot.setRangeGridlineStroke(new BasicStroke(0.5f));
        plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
        blend(plot, palette);
        return plot;
    }

    public static LegendTitle styled(LegendTitle legend, Palette palette) {
        legend.setFrame(BlockBorder.NONE);
        legend.setBackgroundPaint(palette.background());
        legend.setItemPaint(palette.text());
        legend.setItemFont(Palette.NORMAL);
        legend.setItemLabelPadding(new RectangleInsets(2, 4, 2, 12));
        return legend;
    }

    public static LegendItem legendLine(String label, Color colour, Stroke stroke) {
        return new LegendItem(label, null, null, null, new Line2D.Double(-10, 0, 10, 0), stroke, colour);
    }

    public static JFreeChart chart(Plot plot, boolean withLegend, Palette palette) {
        blend(plot, palette);
        if (plot instanceof XYPlot xy) {
            // Points are added without notice, which is far faster; the axes catch up here.
            List<XYPlot> parts = xy instanceof CombinedDomainXYPlot combined ? combined.getSubplots() : List.of(xy);
            // The range follows the points within the domain, so the domain comes first.
            xy.configureDomainAxes();
            parts.forEach(XYPlot::configureRangeAxes);
        }
        JFreeChart chart = new JFreeChart(null, Palette.NORMAL, plot, withLegend);
        chart.setBackgroundPaint(palette.background());
        // The corner stays free for the window's save button.
        chart.setPadding(new RectangleInsets(0, 0, 0, withLegend ? 6 : 16));
        if (withLegend) {
            LegendTitle legend = styled(chart.getLegend(), palette);
            legend.setPosition(RectangleEdge.TOP);
            legend.setHorizontalAlignment(HorizontalAlignment.CENTER);
        }
        return chart;
    }

    /** An axis with round ticks well apart; JFreeChart's own packs in as many as fit. */
    private static final class RoomyAxis extends NumberAxis {
        private static final long serialVersionUID = 1L;

        private final double minStep;

        RoomyAxis(String label, double minStep) {
            super(label);
            this.minStep = minStep;
        }

        /** Points of one value would get a range so narrow that every tick reads the same. */
        @Override
        protected void autoAdjustRange() {
            super.autoAdjustRange();
            double middle = getRange().getCentralValue();
            if (getRange().getLength() < 1e-6 * Math.max(1, Math.abs(middle))) {
                double reach = Math.max(1, 0.05 * Math.abs(middle));
                setRange(new Range(middle - reach, middle + reach), false, false);
            }
        }

        @Override
        protected void selectAutoTickUnit(Graphics2D g, Rectangle2D area, RectangleEdge edge) {
            double ticks = RectangleEdge.isTopOrBottom(edge) ? area.getWidth() / 46 : area.getHeight() / 20;
            double step = Pen.roundStep(Math.max(minStep, getRange().getLength() / Math.max(2, Math.min(14, ticks))));
            setTickUnit(
                    new NumberTickUnit(
                            step, new DecimalFormat("#,##0.#####", DecimalFormatSymbols.getInstance(Locale.US))),
                    false,
                    false);
        }
    }

    private static void blend(Plot plot, Palette palette) {
        plot.setBackgroundPaint(palette.background());
        plot.setOutlinePaint(palette.grid());
        plot.setNoDataMessageFont(Palette.NORMAL);
        plot.setNoDataMessagePaint(palette.muted());
    }
}
