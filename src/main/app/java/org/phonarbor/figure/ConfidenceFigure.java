package org.phonarbor.figure;

import java.awt.Dimension;
import java.awt.geom.Ellipse2D;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.io.DataTable;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.ChartFigure;
import org.phonarbor.plot.Charts;
import org.phonarbor.plot.Palette;

/** Confidence against rank, worst first. The axis of ranks is logarithmic, as the few worst are what matters. */
public record ConfidenceFigure(List<AlignedUtterance> utterances) implements ChartFigure {
    public ConfidenceFigure {
        utterances = utterances.stream().sorted(AlignedUtterance.WORST_FIRST).toList();
    }

    @Override
    public JFreeChart chart(Palette palette) {
        LogAxis rank = Charts.logAxis(Messages.get("figure.worstFirst"), palette);
        rank.setRange(0.95, Math.max(2, utterances.size()) * 1.05);
        NumberAxis confidence = Charts.axis(Messages.get("figure.confidence"), palette);
        confidence.setRange(-0.04, 1.04);
        XYLineAndShapeRenderer lines = Charts.lines();
        XYPlot plot = Charts.styled(new XYPlot(new XYSeriesCollection(), rank, confidence, lines), palette);
        XYSeries doubtful = Charts.addSeries(plot, palette.series(1), Charts.THIN);
        lines.setSeriesLinesVisible(0, false);
        lines.setSeriesShapesVisible(0, true);
        lines.setSeriesShape(0, new Ellipse2D.Double(-3, -3, 6, 6));
        XYSeries all = Charts.addSeries(plot, palette.series(0), Charts.LINE);
        for (int i = 0; i < utterances.size(); i++) {
            all.add(i + 1, utterances.get(i).confidence(), false);
            if (utterances.get(i).isDoubtful()) {
                doubtful.add(i + 1, utterances.get(i).confidence(), false);
            }
        }
        return Charts.chart(plot, false, palette);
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
