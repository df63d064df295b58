package org.phonarbor.figure;

import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.annotations.XYTitleAnnotation;
import org.jfree.chart.block.ColumnArrangement;
import org.jfree.chart.plot.CombinedRangeXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.phonarbor.experiment.Sweep;
import org.phonarbor.io.DataTable;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.ChartFigure;
import org.phonarbor.plot.Charts;
import org.phonarbor.plot.Palette;
import org.phonarbor.plot.Pen;

/**
 * Error rate against the tying threshold, one line per mixture size; and against mixture size, one line per threshold.
 * Each point has its 95 % interval.
 */
public record SweepFigure(Sweep sweep) implements ChartFigure {
    @Override
    public JFreeChart chart(Palette palette) {
        CombinedRangeXYPlot both = new CombinedRangeXYPlot(Charts.axis(Messages.get("figure.errorRate"), palette));
        both.setGap(22);
        List<Sweep.Point> tied =
                sweep.points().stream().filter(Sweep.Point::isTied).toList();
        if (!tied.isEmpty()) {
            both.add(plotOf(
                    tied,
                    Messages.get("figure.tyingThreshold"),
                    point -> Math.max(1, point.stage().threshold()),
                    point -> Messages.get("figure.mixtures", point.mixtures()),
                    palette));
        }
        both.add(plotOf(
                sweep.points(),
                Messages.get("figure.perState"),
                Sweep.Point::mixtures,
                point -> point.isTied()
                        ? Messages.get(
                                "figure.atThreshold",
                                Pen.brief(point.stage().threshold()),
                                point.stage().states())
                        : Messages.get("figure.untied"),
                palette));
        both.configureRangeAxes();
        return Charts.chart(Charts.styled(both, palette), false, palette);
    }

    private static XYPlot plotOf(
            List<Sweep.Point> points,
            String label,
            ToDoubleFunction<Sweep.Point> across,
            Function<Sweep.Point, String> line,
            Palette palette) {
        List<Double> ticks =
                points.stream().map(across::applyAsDouble).distinct().sorted().toList();
        XYLineAndShapeRenderer lines = Charts.lines();
        lines.setDefaultShapesVisible(true);
        XYPlot plot = Charts.styled(
                new XYPlot(new XYSeriesCollection(), Charts.logAxis(label, ticks, palette), null, lines), palette);
        plot.setDataset(1, new XYSeriesCollection());
        plot.setRenderer(1, Charts.lines());
        LegendItemCollection items = new LegendItemCollection();
        points.stream()
                .collect(Collectors.groupingBy(line, LinkedHashMap::new, Collectors.toList()))
                .forEach((name, own) -> {
                    int index = items.getItemCount();
                    Stroke stroke = own.get(0).isTied() ? Charts.LINE : Charts.DASHED;
                    XYSeries series = Charts.addSeries(plot, palette.series(index), stroke);
                    own.forEach(point ->
                            series.add(across.applyAsDouble(point), point.rate().percent(), false));
                    for (Sweep.Point point : own) {
                        XYSeries interval =
                                Charts.addSeries(plot, 1, palette.faded(palette.series(index), 0.45), Charts.THIN);
                        interval.add(across.applyAsDouble(point), point.rate().low(), false);
                        interval.add(across.applyAsDouble(point), point.rate().high(), false);
                    }
                    lines.setSeriesShape(index, new Ellipse2D.Double(-3, -3, 6, 6));
                    items.add(Charts.legendLine(name, palette.series(index), stroke));
                });
        LegendTitle legend =
                Charts.styled(new LegendTitle(() -> items, new ColumnArrangement(), new ColumnArrangement()), palette);
        plot.addAnnotation(new XYTitleAnnotation(0.99, 0.99, legend, RectangleAnchor.TOP_RIGHT));
        return plot;
    }

    @Override
    public DataTable data() {
        return DataTable.of(
                "variant,stage,threshold,states,mixtures,error_rate,low,high",
                sweep.points().stream()
                        .map(point -> List.of(
                                point.variant(),
                                point.stage().name(),
                                point.stage().threshold(),
                                point.stage().states(),
                                point.mixtures(),
                                point.rate().percent(),
                                point.rate().low(),
                                point.rate().high())));
    }
}
