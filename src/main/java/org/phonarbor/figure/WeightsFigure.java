package org.phonarbor.figure;

import java.awt.geom.Ellipse2D;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Mixture;
import org.phonarbor.message.Messages;

/** A state's weights over its codebook, against the mean of all the states that share it. */
public final class WeightsFigure implements ChartFigure {
    private final String name;
    private final float[] own;
    private final double[] mean;
    private final long sharers;

    /** {@code occupancy} gives each state its say in the mean. */
    public WeightsFigure(AcousticModel model, int state, float[] occupancy) {
        name = model.states().get(state).name();
        Mixture mixture = model.states().get(state).streams().get(0);
        own = mixture.weights();
        int[] sharing = IntStream.range(0, model.states().size())
                .filter(other -> other == state
                        || (mixture.codebook().isPresent()
                                && model.states()
                                        .get(other)
                                        .streams()
                                        .get(0)
                                        .codebook()
                                        .equals(mixture.codebook())))
                .toArray();
        sharers = sharing.length;
        mean = new double[own.length];
        double total = Arrays.stream(sharing)
                .mapToDouble(other -> occupancy[other] + 1e-6)
                .sum();
        for (int other : sharing) {
            float[] weights = model.states().get(other).streams().get(0).weights();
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
            XYLineAndShapeRenderer dots = new XYLineAndShapeRenderer(false, true);
            dots.setSeriesPaint(0, palette.series(1));
            dots.setSeriesShape(0, new Ellipse2D.Double(-2, -2, 4, 4));
            plot.setDataset(1, new XYSeriesCollection(common));
            plot.setRenderer(1, dots);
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
