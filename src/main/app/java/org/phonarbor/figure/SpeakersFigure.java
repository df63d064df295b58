package org.phonarbor.figure;

import java.awt.Dimension;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jfree.chart.JFreeChart;
import org.jfree.data.Range;
import org.phonarbor.io.DataTable;
import org.phonarbor.plot.ChartFigure;
import org.phonarbor.plot.Figure;
import org.phonarbor.plot.Palette;
import org.phonarbor.plot.Panels;
import org.phonarbor.plot.Plot;
import org.phonarbor.plot.PlotFigure;

/** Speakers before and after their transforms, side by side on the same axes. */
public record SpeakersFigure(List<Plot> plots) implements Panels {
    private static final double MARGIN = 0.04;

    private record Panel(Plot plot, Range across, Range up) implements ChartFigure {
        @Override
        public JFreeChart chart(Palette palette) {
            JFreeChart chart = new PlotFigure(plot).chart(palette);
            chart.getXYPlot().getDomainAxis().setRange(across);
            chart.getXYPlot().getRangeAxis().setRange(up);
            return chart;
        }

        @Override
        public DataTable data() {
            return new PlotFigure(plot).data();
        }
    }

    @Override
    public List<List<Figure>> rows() {
        Range across = rangeOf(Plot.Point::x);
        Range up = rangeOf(Plot.Point::y);
        return List.of(
                plots.stream().<Figure>map(plot -> new Panel(plot, across, up)).toList());
    }

    @Override
    public Dimension preferredSize() {
        return new Dimension(900, 440);
    }

    private Range rangeOf(ToDoubleFunction<Plot.Point> axis) {
        DoubleSummaryStatistics all =
                plots.stream().flatMap(Plot::points).mapToDouble(axis).summaryStatistics();
        return all.getMin() < all.getMax()
                ? Range.expand(new Range(all.getMin(), all.getMax()), MARGIN, MARGIN)
                : new Range(-1, 1);
    }
}
