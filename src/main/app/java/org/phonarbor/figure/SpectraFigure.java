package org.phonarbor.figure;

import java.awt.BasicStroke;
import java.awt.Stroke;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.data.xy.XYSeries;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.MeanSpectrum;
import org.phonarbor.hmm.State;
import org.phonarbor.io.DataTable;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.Axes;
import org.phonarbor.plot.Chart;
import org.phonarbor.plot.ChartFigure;
import org.phonarbor.plot.Palette;

/** The means of a state's Gaussians as spectra. The heavier a Gaussian, the stronger its line. */
public record SpectraFigure(List<State.Component> components, Analysis analysis) implements ChartFigure {
    /** A nearly flat spectrum should look flat. */
    private static final double MIN_RANGE_DB = 16;

    @Override
    public JFreeChart chart(Palette palette) {
        NumberAxis frequency = Axes.linear(
                Messages.get("figure.frequency"), 0, analysis.frames().sampleRate() / 2000.0);
        NumberAxis level = Axes.linear(Messages.get("figure.level"));
        level.setAutoRangeMinimumSize(MIN_RANGE_DB);
        Chart chart = new Chart(frequency, level, palette);
        MeanSpectrum spectrum = new MeanSpectrum(analysis);
        for (int m = 0; m < components.size(); m++) {
            XYSeries series = lineOf(components, m, chart, palette);
            double[] levels = spectrum.decibels(components.get(m).gaussian()::mean);
            for (int channel = 0; channel < levels.length; channel++) {
                series.add(spectrum.hertz(channel) / 1000, levels[channel]);
            }
        }
        return chart.finish();
    }

    @Override
    public DataTable data() {
        MeanSpectrum spectrum = new MeanSpectrum(analysis);
        List<List<Object>> rows = new ArrayList<>();
        for (int m = 0; m < components.size(); m++) {
            double[] levels = spectrum.decibels(components.get(m).gaussian()::mean);
            for (int channel = 0; channel < levels.length; channel++) {
                rows.add(List.of(m + 1, components.get(m).weight(), spectrum.hertz(channel), levels[channel]));
            }
        }
        return DataTable.of("gaussian,weight,hertz,decibels", rows.stream());
    }

    static XYSeries lineOf(List<State.Component> components, int index, Chart chart, Palette palette) {
        double heaviest =
                components.stream().mapToDouble(State.Component::weight).max().orElse(1);
        float width = (float) (0.5 + 1.9 * components.get(index).weight() / heaviest);
        Stroke stroke = new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
        return chart.line(Messages.get("figure.gaussian", index + 1), palette.series(index), stroke);
    }
}
