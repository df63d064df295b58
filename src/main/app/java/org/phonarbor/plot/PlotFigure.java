package org.phonarbor.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.ClusteredXYBarRenderer;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.XYBarDataset;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.phonarbor.io.DataTable;

/** One plot as a chart. */
public record PlotFigure(Plot plot) implements ChartFigure {
    private static final int MAX_TICKS = 9;

    @Override
    public JFreeChart chart(Palette palette) {
        XYSeriesCollection data = new XYSeriesCollection();
        boolean bars = plot.series().stream().anyMatch(series -> series.style() == Plot.Style.BARS);
        XYLineAndShapeRenderer lines = Charts.lines();
        boolean whole = plot.series().stream()
                .flatMap(series -> series.points().stream())
                .allMatch(point -> point.y() == Math.rint(point.y()));
        NumberAxis up = whole ? Charts.countAxis(plot.up(), palette) : Charts.axis(plot.up(), palette);
        up.setAutoRangeIncludesZero(bars);
        XYPlot drawn = Charts.styled(new XYPlot(data, across(palette), up, bars ? bars() : lines), palette);
        // A renderer draws its dots over all its lines, so grey dots get one of their own, behind.
        XYLineAndShapeRenderer backdrop = Charts.lines();
        drawn.setDataset(1, new XYSeriesCollection());
        drawn.setRenderer(1, backdrop);
        LegendItemCollection legend = new LegendItemCollection();
        for (Plot.Series series : plot.series()) {
            boolean behind = series.colour() < 0 && series.style() == Plot.Style.DOTS;
            XYLineAndShapeRenderer renderer = behind ? backdrop : lines;
            int dataset = behind ? 1 : 0;
            int index = drawn.getDataset(dataset).getSeriesCount();
            Color colour = series.colour() < 0
                    ? palette.faded(palette.muted(), behind ? 0.55 : 1)
                    : palette.series(series.colour());
            Stroke stroke = series.style() == Plot.Style.DASHED ? Charts.THIN_DASHED : Charts.LINE;
            XYSeries points = Charts.addSeries(drawn, dataset, colour, stroke);
            series.points().forEach(point -> points.add(point.x(), point.y(), false));
            renderer.setSeriesLinesVisible(index, series.style() != Plot.Style.DOTS);
            renderer.setSeriesShapesVisible(
                    index, series.style() == Plot.Style.DOTS || series.style() == Plot.Style.MEASURED);
            renderer.setSeriesShape(index, new Ellipse2D.Double(-2.5, -2.5, 5, 5));
            if (!series.name().isEmpty() && !series.points().isEmpty()) {
                legend.add(Charts.legendLine(
                        series.name(),
                        colour,
                        bars ? new BasicStroke(7, BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER) : stroke));
            }
        }
        if (bars) {
            drawn.setDataset(new XYBarDataset(data, 0.75));
            drawn.setDomainGridlinesVisible(false);
        }
        plot.marks().forEach((place, label) -> drawn.addDomainMarker(markerAt(place, label, palette)));
        drawn.setFixedLegendItems(legend);
        JFreeChart chart = Charts.chart(drawn, legend.getItemCount() > 0, palette);
        TextTitle title = new TextTitle(plot.title(), Pen.BOLD);
        title.setPaint(palette.text());
        title.setPadding(new RectangleInsets(4, 24, 2, 24));
        chart.setTitle(title);
        return chart;
    }

    @Override
    public DataTable data() {
        return DataTable.of(
                "series,x,y",
                plot.series().stream()
                        .flatMap(series ->
                                series.points().stream().map(point -> List.of(series.name(), point.x(), point.y()))));
    }

    private ValueAxis across(Palette palette) {
        Plot.Across across = plot.across();
        if (!across.names().isEmpty()) {
            SymbolAxis named = new SymbolAxis(across.label(), across.names().toArray(String[]::new));
            named.setGridBandsVisible(false);
            named.setVerticalTickLabels(across.names().size() > MAX_TICKS);
            named.setRange(-0.5, across.names().size() - 0.5);
            return Charts.styled(named, palette);
        }
        List<Double> places = plot.series().stream()
                .flatMap(series -> series.points().stream())
                .map(Plot.Point::x)
                .distinct()
                .sorted()
                .toList();
        if (across.logarithmic()) {
            return places.size() <= MAX_TICKS
                    ? Charts.logAxis(across.label(), places, palette)
                    : Charts.logAxis(across.label(), palette);
        }
        NumberAxis axis = places.stream().allMatch(place -> 2 * place == Math.rint(2 * place))
                ? Charts.countAxis(across.label(), palette)
                : Charts.axis(across.label(), palette);
        axis.setAutoRangeIncludesZero(false);
        axis.setAutoRangeStickyZero(false);
        axis.setLowerMargin(0.02);
        axis.setUpperMargin(0.02);
        return axis;
    }

    private static XYItemRenderer bars() {
        ClusteredXYBarRenderer bars = new ClusteredXYBarRenderer();
        bars.setBarPainter(new StandardXYBarPainter());
        bars.setShadowVisible(false);
        return bars;
    }

    /** Its label goes towards the middle, and to the top or the bottom, whichever the nearby points leave free. */
    private ValueMarker markerAt(double place, String label, Palette palette) {
        ValueMarker marker = new ValueMarker(place, palette.text(), Charts.THIN);
        marker.setLabel(label);
        marker.setLabelFont(Palette.NORMAL);
        marker.setLabelPaint(palette.text());
        marker.setLabelBackgroundColor(palette.background());
        List<Plot.Point> points = plot.series().stream()
                .flatMap(series -> series.points().stream())
                .toList();
        DoubleSummaryStatistics xs = points.stream().mapToDouble(Plot.Point::x).summaryStatistics();
        DoubleSummaryStatistics ys = points.stream().mapToDouble(Plot.Point::y).summaryStatistics();
        boolean right = 2 * place < xs.getMin() + xs.getMax();
        double[] beside = points.stream()
                .filter(point -> (right ? point.x() >= place : point.x() <= place)
                        && Math.abs(point.x() - place) <= (xs.getMax() - xs.getMin()) / 6)
                .mapToDouble(point -> (point.y() - ys.getMin()) / (ys.getMax() - ys.getMin()))
                .toArray();
        boolean top = Arrays.stream(beside).filter(height -> height > 0.8).count()
                <= Arrays.stream(beside).filter(height -> height < 0.2).count();
        if (top) {
            marker.setLabelAnchor(right ? RectangleAnchor.TOP_RIGHT : RectangleAnchor.TOP_LEFT);
            marker.setLabelTextAnchor(right ? TextAnchor.TOP_LEFT : TextAnchor.TOP_RIGHT);
        } else {
            marker.setLabelAnchor(right ? RectangleAnchor.BOTTOM_RIGHT : RectangleAnchor.BOTTOM_LEFT);
            marker.setLabelTextAnchor(right ? TextAnchor.BOTTOM_LEFT : TextAnchor.BOTTOM_RIGHT);
        }
        return marker;
    }
}
