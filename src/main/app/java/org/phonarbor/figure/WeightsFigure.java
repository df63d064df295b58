package org.phonarbor.figure;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.data.xy.XYSeries;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Codebook;
import org.phonarbor.hmm.Mixture;
import org.phonarbor.io.DataTable;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.Axes;
import org.phonarbor.plot.Chart;
import org.phonarbor.plot.ChartFigure;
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
        NumberAxis gaussians = Axes.count(Messages.get("figure.gaussianNumber"));
        gaussians.setRange(0.3, own.length + 0.7);
        NumberAxis weight = Axes.linear(Messages.get("figure.weight"));
        weight.setAutoRangeIncludesZero(true);
        Chart chart = new Chart(gaussians, weight, palette);
        XYSeries bars = chart.listedLine(name, palette.series(0), Chart.LINE);
        IntStream.range(0, own.length).forEach(m -> bars.add(m + 1, own[m]));
        chart.asBars();
        if (sharers > 1) {
            String all = Messages.get("figure.allSharers", sharers);
            chart.nextLayer(null);
            XYSeries common = chart.dots(all, palette.series(1), 2.5);
            IntStream.range(0, own.length).forEach(m -> common.add(m + 1, mean[m]));
            chart.plot().setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
            chart.list(all, palette.series(1), Chart.DASHED);
        }
        return chart.finish();
    }

    @Override
    public DataTable data() {
        return DataTable.of(
                "gaussian,weight,mean_weight",
                IntStream.range(0, own.length).mapToObj(m -> List.of(m + 1, own[m], mean[m])));
    }
}
