package org.phonarbor.figure;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Codebook;
import org.phonarbor.hmm.Mixture;
import org.phonarbor.io.DataTable;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.ChartFigure;
import org.phonarbor.plot.Charts;
import org.phonarbor.plot.Palette;

/** A state's weights over its codebook, against the mean of all the states that share it. */
public final class WeightsFigure implements ChartFigure {
    private final String name;
    private final float[] own;
    private final double[] mean;
    private final long sharers;

    /** The mean is weighted by each state's {@code occupancy}. */
    public WeightsFigure(AcousticModel model, int state, float[] occupancy) {
        name = model.states().get(state).name();
        List<Mixture> mixtures =
                model.states().stream().map(each -> each.streams().get(0)).toList();
        own = mixtures.get(state).weights();
        Optional<Codebook> codebook = mixtures.get(state).codebook();
        int[] sharing = codebook.isEmpty()
                ? new int[] {state}
                : IntStream.range(0, mixtures.size())
                        .filter(other -> mixtures.get(other).codebook().equals(codebook))
                        .toArray();
        sharers = sharing.length;
        mean = new double[own.length];
        double total = Arrays.stream(sharing)
                .mapToDouble(other -> occupancy[other] + 1e-6)
                .sum();
        for (int other : sharing) {
            float[] weights = mixtures.get(other).weights();
            Arrays.setAll(mean, m -> mean[m] + weights[m] * (occupancy[other] + 1e-6) / total);
        }
    }

    @Override
    public JFreeChart chart(Palette palette) {
        NumberAxis gaussians = Charts.countAxis(Messages.get("figure.gaussianNumber"), palette);
        gaussians.setRange(0.3, own.length + 0.7);
        NumberAxis weight = Charts.axis(Messages.get("figure.weight"), palette);
        weight.setAutoRangeIncludesZero(true);
        XYBarRenderer bars = new XYBarRenderer(0.2);
        bars.setBarPainter(new StandardXYBarPainter());
        bars.setShadowVisible(false);
        XYPlot plot = Charts.styled(new XYPlot(new XYSeriesCollection(), gaussians, weight, bars), palette);
        XYSeries series = Charts.addSeries(plot, palette.series(0), Charts.THIN);
        IntStream.range(0, own.length).forEach(m -> series.add(m + 1, own[m], false));
        LegendItemCollection legend = new LegendItemCollection();
        legend.add(Charts.legendLine(name, palette.series(0), Charts.LINE));
        if (sharers > 1) {
            XYSeries common = new XYSeries(0);
            IntStream.range(0, own.length).forEach(m -> common.add(m + 1, mean[m], false));
            Charts.addDots(plot, common, palette.series(1), 2);
            plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
            legend.add(Charts.legendLine(Messages.get("figure.allSharers", sharers), palette.series(1), Charts.DASHED));
        }
        plot.setFixedLegendItems(legend);
        return Charts.chart(plot, true, palette);
    }

    @Override
    public DataTable data() {
        return DataTable.of(
                "gaussian,weight,mean_weight",
                IntStream.range(0, own.length).mapToObj(m -> List.of(m + 1, own[m], mean[m])));
    }
}
