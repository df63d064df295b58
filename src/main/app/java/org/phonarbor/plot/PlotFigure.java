package org.phonarbor.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Stroke;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.XYSeries;
import org.phonarbor.io.DataTable;

/** One plot as a chart. */
public record PlotFigure(Plot plot) implements ChartFigure {
    private static final int MAX_TICKS = 9;

    private static final Stroke BAR = new BasicStroke(7, BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER);
    private static final Stroke THIN_DASHED =
            new BasicStroke(1.3f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 3}, 0);

    @Override
    public JFreeChart chart(Palette palette) {
        boolean bars = plot.series().stream().anyMatch(series -> series.style() == Plot.Style.BARS);
        boolean whole = plot.points().allMatch(point -> point.y() == Math.rint(point.y()));
        NumberAxis up = whole ? Axes.count(plot.up()) : Axes.linear(plot.up());
        up.setAutoRangeIncludesZero(bars);
        Chart drawn = new Chart(across(), up, palette);
        // A renderer draws its dots over all its lines, so grey dots get one of their own, behind.
        Predicate<Plot.Series> behind = series -> series.colour() < 0 && series.style() == Plot.Style.DOTS;
        plot.series().stream().filter(behind.negate()).forEach(series -> add(drawn, series, palette));
        if (bars) {
            drawn.asBars();
        }
        drawn.nextLayer(null);
        plot.series().stream().filter(behind).forEach(series -> add(drawn, series, palette));
        plot.marks().forEach((place, label) -> {
            ValueMarker marker = drawn.mark(place, label, palette.text(), Chart.THIN, freeCorner(place));
            marker.setLabelFont(Palette.NORMAL);
            marker.setLabelBackgroundColor(palette.background());
        });
        JFreeChart chart = drawn.finish();
        TextTitle title = new TextTitle(plot.title(), Pen.BOLD);
        title.setPaint(palette.text());
        title.setPadding(new RectangleInsets(4, 24, 2, 24));
        chart.setTitle(title);
        return chart;
    }

    private void add(Chart chart, Plot.Series series, Palette palette) {
        boolean dots = series.style() == Plot.Style.DOTS;
        Color grey = palette.faded(palette.muted(), dots ? 0.55 : 1);
        Color colour = series.colour() < 0 ? grey : palette.series(series.colour());
        Stroke stroke = series.style() == Plot.Style.DASHED ? THIN_DASHED : Chart.LINE;
        String name = series.name().isEmpty() ? plot.title() : series.name();
        XYSeries points = dots ? chart.dots(name, colour, 3.5) : chart.line(name, colour, stroke);
        series.points().forEach(point -> points.add(point.x(), point.y()));
        if (series.style() == Plot.Style.MEASURED) {
            chart.markPoints(3.5);
        }
        if (!series.name().isEmpty() && !points.isEmpty()) {
            chart.list(name, colour, series.style() == Plot.Style.BARS ? BAR : stroke);
        }
    }

    @Override
    public DataTable data() {
        return DataTable.of(
                "series,x,y",
                plot.series().stream()
                        .flatMap(series ->
                                series.points().stream().map(point -> List.of(series.name(), point.x(), point.y()))));
    }

    private ValueAxis across() {
        Plot.Across across = plot.across();
        if (!across.names().isEmpty()) {
            return Axes.named(across.label(), across.names(), MAX_TICKS);
        }
        List<Double> places =
                plot.points().map(Plot.Point::x).distinct().sorted().toList();
        if (across.logarithmic()) {
            return Axes.log(across.label(), places.size() <= MAX_TICKS ? places : List.of());
        }
        boolean counted = places.stream().allMatch(place -> 2 * place == Math.rint(2 * place));
        NumberAxis axis = counted ? Axes.count(across.label()) : Axes.linear(across.label());
        axis.setAutoRangeIncludesZero(false);
        axis.setAutoRangeStickyZero(false);
        axis.setLowerMargin(0.02);
        axis.setUpperMargin(0.02);
        return axis;
    }

    /** A mark's label goes towards the middle, and to the top or the bottom, whichever the nearby points leave free. */
    private RectangleAnchor freeCorner(double place) {
        DoubleSummaryStatistics xs = plot.points().mapToDouble(Plot.Point::x).summaryStatistics();
        DoubleSummaryStatistics ys = plot.points().mapToDouble(Plot.Point::y).summaryStatistics();
        boolean right = 2 * place < xs.getMin() + xs.getMax();
        int high = 0;
        int low = 0;
        for (Plot.Point point : plot.points().toList()) {
            double beside = right ? point.x() - place : place - point.x();
            double height = (point.y() - ys.getMin()) / (ys.getMax() - ys.getMin());
            if (beside >= 0 && beside <= (xs.getMax() - xs.getMin()) / 6) {
                high += height > 0.8 ? 1 : 0;
                low += height < 0.2 ? 1 : 0;
            }
        }
        if (high <= low) {
            return right ? RectangleAnchor.TOP_RIGHT : RectangleAnchor.TOP_LEFT;
        }
        return right ? RectangleAnchor.BOTTOM_RIGHT : RectangleAnchor.BOTTOM_LEFT;
    }
}
