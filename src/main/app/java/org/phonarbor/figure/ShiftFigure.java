package org.phonarbor.figure;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.VectorRenderer;
import org.jfree.data.xy.VectorSeries;
import org.jfree.data.xy.VectorSeriesCollection;
import org.jfree.data.xy.XYSeries;
import org.phonarbor.adapt.Shift;
import org.phonarbor.io.DataTable;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.ChartFigure;
import org.phonarbor.plot.Charts;
import org.phonarbor.plot.Palette;

/** The field of shifts in the plane of the first two values: as the speech alone gives it, or as adaptation made it. */
public record ShiftFigure(List<Shift> shifts, boolean adapted) implements ChartFigure {
    /** More arrows than this would hide each other. */
    public static final int MOST_DRAWN = 250;

    @Override
    public JFreeChart chart(Palette palette) {
        List<VectorSeries> arrows = List.of(new VectorSeries(0, false, true), new VectorSeries(1, false, true));
        XYSeries unmoved = new XYSeries(0, false);
        NumberAxis across = Charts.axis(Messages.get("adapt.firstValue"), palette);
        NumberAxis up = Charts.axis(Messages.get("adapt.secondValue"), palette);
        List<Shift> drawn = IntStream.iterate(0, i -> i < shifts.size(), i -> i + 1 + (shifts.size() - 1) / MOST_DRAWN)
                .mapToObj(shifts::get)
                .toList();
        for (Shift shift : drawn) {
            Shift.Point from = shift.before();
            Shift.Point to = adapted ? shift.after() : shift.likeliest();
            if (to.equals(from)) {
                unmoved.add(from.x(), from.y());
            } else {
                arrows.get(shift.frames() > 0 ? 0 : 1).add(from.x(), from.y(), to.x() - from.x(), to.y() - from.y());
            }
        }
        // Both fields get the same axes, so that they can be compared.
        List<Shift.Point> points = drawn.stream()
                .flatMap(shift -> Stream.of(shift.before(), shift.likeliest(), shift.after()))
                .toList();
        span(across, points, Shift.Point::x);
        span(up, points, Shift.Point::y);
        VectorSeriesCollection vectors = new VectorSeriesCollection();
        arrows.forEach(vectors::addSeries);
        VectorRenderer renderer = new VectorRenderer();
        XYPlot plot = Charts.styled(new XYPlot(vectors, across, up, renderer), palette);
        LegendItemCollection legend = new LegendItemCollection();
        for (int kind = 0; kind < 2; kind++) {
            renderer.setSeriesPaint(kind, palette.series(kind));
            legend.add(Charts.legendLine(
                    Messages.get(kind == 0 ? "adapt.withData" : "adapt.withoutData"),
                    palette.series(kind),
                    Charts.LINE));
        }
        Charts.addDots(plot, unmoved, palette.series(1), 1.5);
        plot.setFixedLegendItems(legend);
        return Charts.chart(plot, true, palette);
    }

    @Override
    public DataTable data() {
        return DataTable.of(
                "frames,x,y,likeliest_x,likeliest_y,adapted_x,adapted_y",
                shifts.stream()
                        .map(shift -> List.of(
                                shift.frames(),
                                shift.before().x(),
                                shift.before().y(),
                                shift.likeliest().x(),
                                shift.likeliest().y(),
                                shift.after().x(),
                                shift.after().y())));
    }

    private static void span(NumberAxis axis, List<Shift.Point> points, ToDoubleFunction<Shift.Point> value) {
        DoubleSummaryStatistics range = points.stream().mapToDouble(value).summaryStatistics();
        axis.setRange(range.getMin() - 0.5, range.getMax() + 0.5);
    }
}
