package org.phonarbor.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.ValueMarker;
import org.phonarbor.io.DataTable;
import org.phonarbor.io.Decimals;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.Chart;
import org.phonarbor.plot.ChartFigure;
import org.phonarbor.plot.Palette;
import org.phonarbor.plot.Plot;
import org.phonarbor.plot.PlotFigure;
import org.phonarbor.score.PhoneAccuracy;

/** Each phone's label-free accuracy, the best first, with their mean. */
public record AccuracyFigure(PhoneAccuracy accuracy) implements ChartFigure {
    @Override
    public JFreeChart chart(Palette palette) {
        List<PhoneAccuracy.OfPhone> sorted = new ArrayList<>(accuracy.phones());
        sorted.sort(Comparator.comparingDouble(phone -> -phone.percent()));
        List<String> names = sorted.stream().map(PhoneAccuracy.OfPhone::phone).toList();
        List<Plot.Point> bars = new ArrayList<>();
        sorted.forEach(phone -> bars.add(new Plot.Point(bars.size(), phone.percent())));
        Plot plot = new Plot(
                Messages.get("correlation.plot.accuracy"),
                Plot.Across.named(Messages.get("figure.phone"), names),
                Messages.get("experiment.accuracy"),
                List.of(new Plot.Series("", 0, Plot.Style.BARS, bars)));
        JFreeChart chart = new PlotFigure(plot).chart(palette);
        chart.getXYPlot().addRangeMarker(new ValueMarker(accuracy.mean(), palette.series(1), Chart.DASHED));
        return chart;
    }

    @Override
    public DataTable data() {
        List<List<Object>> rows = new ArrayList<>();
        for (PhoneAccuracy.OfPhone each : accuracy.phones()) {
            double percent = Decimals.rounded(each.percent(), 4);
            rows.add(List.of(each.phone(), each.tokens(), each.correct(), percent, each.rival()));
        }
        return DataTable.of("phone,tokens,correct,accuracy,commonest_error", rows.stream());
    }
}
