package org.phonarbor.figure;

import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.data.xy.XYSeries;
import org.phonarbor.io.DataTable;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.ChartFigure;
import org.phonarbor.plot.Charts;
import org.phonarbor.plot.Palette;
import org.phonarbor.study.Coverage;

/** How many triphones occur at least so often, and how much of the speech they make up. */
public record CoverageFigure(Coverage coverage) implements ChartFigure {

    @Override
    public JFreeChart chart(Palette palette) {
        List<Coverage.Step> steps = coverage.steps();
        LogAxis occurrences = Charts.logAxis(Messages.get("figure.atLeast"), palette);
        occurrences.setRange(1, (double)
                Math.max(2, steps.isEmpty() ? 0 : steps.get(steps.size() - 1).occurrences()));
        XYPlot plot =
                Charts.linePlot(occurrences, Charts.countAxis(Messages.get("figure.triphoneAxis"), palette), palette);
        NumberAxis percent = Charts.axis(Messages.get("figure.shareAxis"), palette);
        percent.setRange(0, 105);
        Charts.addRightAxis(plot, percent);
        XYSeries triphones = Charts.addSeries(plot, palette.series(0), Charts.LINE);
        XYSeries share = Charts.addSeries(plot, 1, palette.series(1), Charts.DASHED);
        steps.forEach(step -> {
            triphones.add((double) step.occurrences(), step.triphones());
            share.add((double) step.occurrences(), 100 * step.share());
        });
        LegendItemCollection legend = new LegendItemCollection();
        legend.add(Charts.legendLine(
                Messages.get(
                        "figure.seenOfPossible",
                        steps.isEmpty() ? 0 : steps.get(0).triphones(),
                        coverage.possible()),
                palette.series(0),
                Charts.LINE));
        legend.add(Charts.legendLine(Messages.get("figure.share"), palette.series(1), Charts.DASHED));
        plot.setFixedLegendItems(legend);
        return Charts.chart(plot, true, palette);
    }

    @Override
    public DataTable data() {
        return DataTable.of(
                "occurrences,triphones,share",
                coverage.steps().stream().map(step -> List.of(step.occurrences(), step.triphones(), step.share())));
    }
}
