package org.phonarbor.figure;

import java.awt.Color;
import java.awt.Stroke;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.CombinedRangeXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.data.xy.XYSeries;
import org.phonarbor.experiment.Sweep;
import org.phonarbor.io.DataTable;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.Axes;
import org.phonarbor.plot.Chart;
import org.phonarbor.plot.ChartFigure;
import org.phonarbor.plot.Palette;
import org.phonarbor.plot.Pen;
import org.phonarbor.project.StageSummary;
import org.phonarbor.score.ErrorRate;

/**
 * Error rate against the tying threshold, one line per mixture size; and against mixture size, one line per threshold.
 * Each point has its 95 % interval.
 */
public record SweepFigure(Sweep sweep) implements ChartFigure {
    @Override
    public JFreeChart chart(Palette palette) {
        CombinedRangeXYPlot both = new CombinedRangeXYPlot(Axes.linear(Messages.get("figure.errorRate")));
        both.setGap(22);
        List<Sweep.Point> tied =
                sweep.points().stream().filter(Sweep.Point::isTied).toList();
        if (!tied.isEmpty()) {
            ToDoubleFunction<Sweep.Point> threshold =
                    point -> Math.max(1, point.stage().threshold());
            Function<Sweep.Point, String> size = point -> Messages.get("figure.mixtures", point.mixtures());
            both.add(plotOf(tied, "figure.tyingThreshold", threshold, size, palette));
        }
        both.add(plotOf(sweep.points(), "figure.perState", Sweep.Point::mixtures, SweepFigure::tyingOf, palette));
        return new Chart(both, palette).finish();
    }

    private static String tyingOf(Sweep.Point point) {
        StageSummary stage = point.stage();
        return point.isTied()
                ? Messages.get("figure.atThreshold", Pen.brief(stage.threshold()), stage.states())
                : Messages.get("figure.untied");
    }

    private static XYPlot plotOf(
            List<Sweep.Point> points,
            String axisKey,
            ToDoubleFunction<Sweep.Point> across,
            Function<Sweep.Point, String> line,
            Palette palette) {
        List<Double> ticks =
                points.stream().map(across::applyAsDouble).distinct().sorted().toList();
        Chart chart = new Chart(Axes.log(Messages.get(axisKey), ticks), null, palette);
        List<String> names = points.stream().map(line).distinct().toList();
        for (String name : names) {
            List<Sweep.Point> own = points.stream()
                    .filter(point -> line.apply(point).equals(name))
                    .toList();
            Stroke stroke = own.get(0).isTied() ? Chart.LINE : Chart.DASHED;
            XYSeries series = chart.listedLine(name, palette.series(names.indexOf(name)), stroke);
            own.forEach(point ->
                    series.add(across.applyAsDouble(point), point.rate().percent()));
            chart.markPoints(4);
        }
        chart.nextLayer(null);
        for (Sweep.Point point : points) {
            Color colour = palette.faded(palette.series(names.indexOf(line.apply(point))), 0.45);
            XYSeries interval = chart.line(Messages.get("figure.interval", line.apply(point)), colour, Chart.THIN);
            interval.add(across.applyAsDouble(point), point.rate().low());
            interval.add(across.applyAsDouble(point), point.rate().high());
        }
        chart.listInside();
        return chart.plot();
    }

    @Override
    public DataTable data() {
        List<List<Object>> rows = new ArrayList<>();
        for (Sweep.Point point : sweep.points()) {
            StageSummary stage = point.stage();
            List<Object> row = new ArrayList<>(List.of(point.variant(), stage.name(), stage.threshold()));
            ErrorRate rate = point.rate();
            row.addAll(List.of(stage.states(), point.mixtures(), rate.percent(), rate.low(), rate.high()));
            rows.add(row);
        }
        return DataTable.of("variant,stage,threshold,states,mixtures,error_rate,low,high", rows.stream());
    }
}
