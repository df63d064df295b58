package org.phonarbor.figure;

import java.awt.Dimension;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.data.xy.XYSeries;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.io.DataTable;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.Axes;
import org.phonarbor.plot.Chart;
import org.phonarbor.plot.ChartFigure;
import org.phonarbor.plot.Palette;

/** Confidence against rank, worst first. The axis of ranks is logarithmic, as the few worst are what matters. */
public record ConfidenceFigure(List<AlignedUtterance> utterances) implements ChartFigure {
    /** Ranks in a smaller ratio fall on the same pixel, so a corpus of any size needs few points. */
    private static final double CLOSEST_RANKS = 1.005;

    public ConfidenceFigure {
        utterances = utterances.stream().sorted(AlignedUtterance.WORST_FIRST).toList();
    }

    @Override
    public JFreeChart chart(Palette palette) {
        LogAxis ranks = Axes.log(Messages.get("figure.worstFirst"), 0.95, Math.max(2, utterances.size()) * 1.05);
        String title = Messages.get("figure.confidence");
        Chart chart = new Chart(ranks, Axes.linear(title, -0.04, 1.04), palette);
        XYSeries doubtful = chart.dots(Messages.get("figure.doubtful"), palette.series(1), 3.5);
        XYSeries all = chart.line("", palette.series(0), Chart.LINE);
        for (int rank = 1; rank <= utterances.size(); rank++) {
            AlignedUtterance utterance = utterances.get(rank - 1);
            for (XYSeries series : utterance.isDoubtful() ? List.of(all, doubtful) : List.of(all)) {
                if (series.isEmpty() || rank >= CLOSEST_RANKS * series.getMaxX() || rank == utterances.size()) {
                    series.add(rank, utterance.confidence());
                }
            }
        }
        return chart.finish();
    }

    @Override
    public Dimension preferredSize() {
        return new Dimension(760, 280);
    }

    @Override
    public DataTable data() {
        return DataTable.of(
                "utterance,confidence,flags",
                utterances.stream()
                        .map(each -> List.of(each.utterance().id(), each.confidence(), each.describeFlags())));
    }
}
