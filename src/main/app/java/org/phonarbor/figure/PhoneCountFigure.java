package org.phonarbor.figure;

import java.awt.Color;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.XYSeries;
import org.phonarbor.corpus.CorpusCheck;
import org.phonarbor.io.DataTable;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.Axes;
import org.phonarbor.plot.Chart;
import org.phonarbor.plot.ChartFigure;
import org.phonarbor.plot.Palette;

/** How often each phone occurs, the commonest first, with those that have little data marked. */
public final class PhoneCountFigure implements ChartFigure {
    /** With more phones than this, their names are turned upright to fit. */
    private static final int MAX_LEVEL_LABELS = 24;

    private final List<Map.Entry<String, Integer>> counts;

    public PhoneCountFigure(Collection<Map.Entry<String, Integer>> counts) {
        this.counts = counts.stream()
                .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
                .toList();
    }

    @Override
    public DataTable data() {
        return DataTable.of("phone,count", counts.stream().map(count -> List.of(count.getKey(), count.getValue())));
    }

    @Override
    public JFreeChart chart(Palette palette) {
        List<String> names = counts.stream().map(Map.Entry::getKey).toList();
        ValueAxis phones = Axes.named(Messages.get("figure.phone"), names, MAX_LEVEL_LABELS);
        Chart chart = new Chart(phones, Axes.count(Messages.get("figure.occurrences")), palette);
        XYSeries bars = chart.line("", palette.series(0), Chart.THIN);
        counts.forEach(count -> bars.add(bars.getItemCount(), count.getValue()));
        chart.asBars();
        long rare = counts.stream()
                .filter(count -> count.getValue() < CorpusCheck.FEW_EXAMPLES)
                .count();
        if (rare > 0) {
            Color tint = palette.faded(palette.series(1), 0.2);
            String label = Messages.get("figure.fewExamples");
            IntervalMarker band = chart.band(names.size() - 0.5 - rare, names.size() - 0.5, label, tint);
            band.setLabelAnchor(RectangleAnchor.TOP_RIGHT);
            band.setLabelTextAnchor(TextAnchor.TOP_RIGHT);
        }
        chart.plot().setNoDataMessage(Messages.get("figure.noPhones"));
        return chart.finish();
    }
}
