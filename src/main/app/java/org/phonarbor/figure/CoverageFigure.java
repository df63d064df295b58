package org.phonarbor.figure;

import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.data.xy.XYSeries;
import org.phonarbor.io.DataTable;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.Axes;
import org.phonarbor.plot.Chart;
import org.phonarbor.plot.ChartFigure;
import org.phonarbor.plot.Palette;
import org.phonarbor.study.Coverage;

/** How many triphones occur at least so often, and how much of the speech they make up. */
public record CoverageFigure(Coverage coverage) implements ChartFigure {

    @Override
    public JFreeChart chart(Palette palette) {
        List<Coverage.Step> steps = coverage.steps();
        double most = steps.isEmpty() ? 0 : (double) steps.get(steps.size() - 1).occurrences();
        LogAxis occurrences = Axes.log(Messages.get("figure.atLeast"), 1, Math.max(2, most));
        Chart chart = new Chart(occurrences, Axes.count(Messages.get("figure.triphoneAxis")), palette);
        String seen = Messages.get(
                "figure.seenOfPossible", steps.isEmpty() ? 0 : steps.get(0).triphones(), coverage.possible());
        XYSeries triphones = chart.listedLine(seen, palette.series(0), Chart.LINE);
        chart.nextLayer(Axes.linear(Messages.get("figure.shareAxis"), 0, 105));
        XYSeries share = chart.listedLine(Messages.get("figure.share"), palette.series(1), Chart.DASHED);
        for (Coverage.Step step : steps) {
            triphones.add((double) step.occurrences(), step.triphones());
            share.add((double) step.occurrences(), 100 * step.share());
        }
        return chart.finish();
    }

    @Override
    public DataTable data() {
        return DataTable.of(
                "occurrences,triphones,share",
                coverage.steps().stream().map(step -> List.of(step.occurrences(), step.triphones(), step.share())));
    }
}
