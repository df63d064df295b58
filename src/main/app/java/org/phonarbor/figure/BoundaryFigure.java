package org.phonarbor.figure;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.data.xy.XYSeries;
import org.phonarbor.align.BoundaryReport;
import org.phonarbor.io.DataTable;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.ChartFigure;
import org.phonarbor.plot.Charts;
import org.phonarbor.plot.Palette;
import org.phonarbor.score.BoundaryErrors;

/**
 * The share of boundaries that lie within each distance of the reference.
 *
 * @param phone a phone to draw besides all words and all phones; empty for none
 */
public record BoundaryFigure(BoundaryReport report, String phone) implements ChartFigure {
    private static final int MAX_MS = 80;

    @Override
    public JFreeChart chart(Palette palette) {
        NumberAxis distance = Charts.axis(Messages.get("figure.distance"), palette);
        distance.setRange(0, MAX_MS);
        NumberAxis share = Charts.axis(Messages.get("figure.within"), palette);
        share.setRange(0, 101);
        XYPlot plot = Charts.linePlot(distance, share, palette);
        LegendItemCollection legend = new LegendItemCollection();
        report.rows().forEach((name, errors) -> {
            if (name.equals(phone) || !report.phones().byLabel().containsKey(name)) {
                Color colour = palette.series(legend.getItemCount());
                XYSeries series = Charts.addSeries(plot, colour, Charts.LINE);
                IntStream.rangeClosed(0, MAX_MS).forEach(ms -> series.add(ms, errors.percentWithin(ms), false));
                legend.add(Charts.legendLine(name, colour, Charts.LINE));
            }
        });
        plot.setFixedLegendItems(legend);
        return Charts.chart(plot, true, palette);
    }

    @Override
    public DataTable data() {
        return DataTable.of(
                "label,boundaries,mean_ms,median_ms,bias_ms"
                        + BoundaryErrors.TOLERANCES_MS.stream()
                                .map(ms -> ",within_" + ms)
                                .collect(Collectors.joining()),
                report.rows().entrySet().stream().map(row -> {
                    BoundaryErrors errors = row.getValue();
                    List<Object> cells = new ArrayList<>(
                            List.of(row.getKey(), errors.offsets().size()));
                    DoubleStream.concat(
                                    DoubleStream.of(errors.meanMs(), errors.medianMs(), errors.biasMs()),
                                    BoundaryErrors.TOLERANCES_MS.stream().mapToDouble(errors::percentWithin))
                            .forEach(value -> cells.add(Math.round(100 * value) / 100.0));
                    return cells;
                }));
    }
}
