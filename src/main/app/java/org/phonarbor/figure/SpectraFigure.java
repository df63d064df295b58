package org.phonarbor.figure;

import java.awt.BasicStroke;
import java.awt.Stroke;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.data.xy.XYSeries;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.MeanSpectrum;
import org.phonarbor.hmm.State;
import org.phonarbor.io.DataTable;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.ChartFigure;
import org.phonarbor.plot.Charts;
import org.phonarbor.plot.Palette;

/** The means of a state's Gaussians as spectra. The heavier a Gaussian, the stronger its line. */
public record SpectraFigure(List<State.Component> components, Analysis analysis) implements ChartFigure {
    /** A nearly flat spectrum should look flat. */
    private static final double MIN_RANGE_DB = 16;

    @Override
    public JFreeChart chart(Palette palette) {
        NumberAxis frequency = Charts.axis(Messages.get("figure.frequency"), palette);
        frequency.setRange(0, analysis.frames().sampleRate() / 2000.0);
        NumberAxis level = Charts.axis(Messages.get("figure.level"), palette);
        level.setAutoRangeMinimumSize(MIN_RANGE_DB);
        XYPlot plot = Charts.linePlot(frequency, level, palette);
        MeanSpectrum spectrum = new MeanSpectrum(analysis);
        for (int m = 0; m < components.size(); m++) {
            XYSeries series = Charts.addSeries(plot, palette.series(m), strokeOf(components, m));
            double[] levels = spectrum.decibels(components.get(m).gaussian()::mean);
            IntStream.range(0, levels.length)
                    .forEach(channel -> series.add(spectrum.hertz(channel) / 1000, levels[channel], false));
        }
        return Charts.chart(plot, false, palette);
    }

    @Override
    public DataTable data() {
        MeanSpectrum spectrum = new MeanSpectrum(analysis);
        return DataTable.of(
                "gaussian,weight,hertz,decibels",
                IntStream.range(0, components.size()).boxed().flatMap(m -> {
                    double[] levels = spectrum.decibels(components.get(m).gaussian()::mean);
                    return IntStream.range(0, levels.length)
                            .mapToObj(channel -> List.of(
                                    m + 1, components.get(m).weight(), spectrum.hertz(channel), levels[channel]));
                }));
    }

    static Stroke strokeOf(List<State.Component> components, int index) {
        double heaviest =
                components.stream().mapToDouble(State.Component::weight).max().orElse(1);
        return new BasicStroke(
                (float) (0.5 + 1.9 * components.get(index).weight() / heaviest),
                BasicStroke.CAP_ROUND,
                BasicStroke.JOIN_ROUND);
    }
}
