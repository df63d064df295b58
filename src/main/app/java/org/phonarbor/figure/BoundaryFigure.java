package org.phonarbor.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.data.xy.XYSeries;
import org.phonarbor.align.BoundaryReport;
import org.phonarbor.io.DataTable;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.Axes;
import org.phonarbor.plot.Chart;
import org.phonarbor.plot.ChartFigure;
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
        NumberAxis distance = Axes.linear(Messages.get("figure.distance"), 0, MAX_MS);
        Chart chart = new Chart(distance, Axes.linear(Messages.get("figure.within"), 0, 101), palette);
        report.rows().forEach((name, errors) -> {
            if (name.equals(phone) || !report.phones().byLabel().containsKey(name)) {
                XYSeries series =
                        chart.listedLine(name, palette.series(chart.plot().getSeriesCount()), Chart.LINE);
                IntStream.rangeClosed(0, MAX_MS).forEach(ms -> series.add(ms, errors.percentWithin(ms)));
            }
        });
        return chart.finish();
    }

    @Override
    public DataTable data() {
        List<String> columns = new ArrayList<>(List.of("label", "boundaries", "mean_ms", "median_ms", "bias_ms"));
        BoundaryErrors.TOLERANCES_MS.forEach(ms -> columns.add("within_" + ms));
        List<List<Object>> rows = new ArrayList<>();
        report.rows().forEach((name, errors) -> {
            List<Double> values = new ArrayList<>(List.of(errors.meanMs(), errors.medianMs(), errors.biasMs()));
            BoundaryErrors.TOLERANCES_MS.forEach(ms -> values.add(errors.percentWithin(ms)));
            List<Object> row = new ArrayList<>(List.of(name, errors.offsets().size()));
            values.forEach(value -> row.add(Math.round(100 * value) / 100.0));
            rows.add(row);
        });
        return new DataTable(columns, rows);
    }
}
