package org.phonarbor.figure;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.ValueMarker;
import org.phonarbor.io.DataTable;
import org.phonarbor.io.Decimals;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.ChartFigure;
import org.phonarbor.plot.Charts;
import org.phonarbor.plot.Palette;
import org.phonarbor.plot.Plot;
import org.phonarbor.plot.PlotFigure;
import org.phonarbor.score.PhoneAccuracy;

/** Each phone's label-free accuracy, the best first, with their mean. */
public record AccuracyFigure(PhoneAccuracy accuracy) implements ChartFigure {
    @Override
    public JFreeChart chart(Palette palette) {
        List<PhoneAccuracy.OfPhone> sorted = accuracy.phones().stream()
                .sorted(Comparator.comparingDouble(phone -> -phone.percent()))
                .toList();
        JFreeChart chart = new PlotFigure(new Plot(
                        Messages.get("correlation.plot.accuracy"),
                        Plot.Across.named(
                                Messages.get("figure.phone"),
                                sorted.stream()
                                        .map(PhoneAccuracy.OfPhone::phone)
                                        .toList()),
                        Messages.get("experiment.accuracy"),
                        List.of(new Plot.Series(
                                "",
                                0,
                                Plot.Style.BARS,
                                IntStream.range(0, sorted.size())
                                        .mapToObj(i ->
                                                new Plot.Point(i, sorted.get(i).percent()))
                                        .toList()))))
                .chart(palette);

        chart.getXYPlot().addRangeMarker(new ValueMarker(accuracy.mean(), palette.series(1), Charts.DASHED));
        return chart;
    }

    @Override
    public DataTable data() {
        return DataTable.of(
                "phone,tokens,correct,accuracy,commonest_error",
                accuracy.phones().stream()
                        .map(phone -> List.of(
                                phone.phone(),
                                phone.tokens(),
                                phone.correct(),
                                Decimals.rounded(phone.percent(), 4),
                                phone.rival())));
    }
}
