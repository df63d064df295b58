package org.phonarbor.figure;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.renderer.xy.VectorRenderer;
import org.jfree.data.xy.VectorSeries;
import org.jfree.data.xy.VectorSeriesCollection;
import org.jfree.data.xy.XYSeries;
import org.phonarbor.adapt.Shift;
import org.phonarbor.io.DataTable;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.Axes;
import org.phonarbor.plot.Chart;
import org.phonarbor.plot.ChartFigure;
import org.phonarbor.plot.Palette;

/** The field of shifts in the plane of the first two values: as the speech alone gives it, or as adaptation made it. */
public record ShiftFigure(List<Shift> shifts, boolean adapted) implements ChartFigure {
    /** More arrows than this would hide each other. */
    public static final int MOST_DRAWN = 250;

    @Override
    public JFreeChart chart(Palette palette) {
        List<VectorSeries> arrows = List.of(
                new VectorSeries(Messages.get("adapt.withData"), false, true),
                new VectorSeries(Messages.get("adapt.withoutData"), false, true));
        List<Shift> drawn = new ArrayList<>();
        for (int i = 0; i < shifts.size(); i += 1 + (shifts.size() - 1) / MOST_DRAWN) {
            drawn.add(shifts.get(i));
        }
        NumberAxis across = axis("adapt.firstValue", drawn, Shift.Point::x);
        Chart chart = new Chart(across, axis("adapt.secondValue", drawn, Shift.Point::y), palette);
        chart.nextLayer(null);
        XYSeries unmoved = chart.dots(Messages.get("adapt.withoutData"), palette.series(1), 2);
        for (Shift shift : drawn) {
            Shift.Point from = shift.before();
            Shift.Point to = adapted ? shift.after() : shift.likeliest();
            if (to.equals(from)) {
                unmoved.add(from.x(), from.y());
            } else {
                arrows.get(shift.frames() > 0 ? 0 : 1).add(from.x(), from.y(), to.x() - from.x(), to.y() - from.y());
            }
        }
        VectorSeriesCollection vectors = new VectorSeriesCollection();
        VectorRenderer renderer = new VectorRenderer();
        for (int kind = 0; kind < arrows.size(); kind++) {
            vectors.addSeries(arrows.get(kind));
            renderer.setSeriesPaint(kind, palette.series(kind));
            chart.list(arrows.get(kind).getKey().toString(), palette.series(kind), Chart.LINE);
        }
        chart.plot().setRenderer(renderer);
        chart.plot().setDataset(vectors);
        return chart.finish();
    }

    @Override
    public DataTable data() {
        List<List<Object>> rows = new ArrayList<>();
        for (Shift shift : shifts) {
            List<Object> row = new ArrayList<>(List.of(shift.frames()));
            pointsOf(shift).forEach(point -> row.addAll(List.of(point.x(), point.y())));
            rows.add(row);
        }
        return DataTable.of("frames,x,y,likeliest_x,likeliest_y,adapted_x,adapted_y", rows.stream());
    }

    private static Stream<Shift.Point> pointsOf(Shift shift) {
        return Stream.of(shift.before(), shift.likeliest(), shift.after());
    }

    /** Both fields get the same axes, so that they can be compared. */
    private static NumberAxis axis(String key, List<Shift> drawn, ToDoubleFunction<Shift.Point> value) {
        DoubleSummaryStatistics range =
                drawn.stream().flatMap(ShiftFigure::pointsOf).mapToDouble(value).summaryStatistics();
        return Axes.linear(Messages.get(key), range.getMin() - 0.5, range.getMax() + 0.5);
    }
}
