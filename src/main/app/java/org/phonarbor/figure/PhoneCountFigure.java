package org.phonarbor.figure;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.CategoryAxis;
import org.jfree.chart.axis.CategoryLabelPositions;
import org.jfree.chart.plot.CategoryPlot;
import org.jfree.chart.renderer.category.BarRenderer;
import org.jfree.chart.renderer.category.StandardBarPainter;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.category.DefaultCategoryDataset;
import org.phonarbor.corpus.CorpusCheck;
import org.phonarbor.io.DataTable;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.ChartFigure;
import org.phonarbor.plot.Charts;
import org.phonarbor.plot.Palette;

/** How often each phone occurs, the commonest first, with those that have little data marked. */
public final class PhoneCountFigure implements ChartFigure {
    /** With more phones than this, their names are turned upright to fit. */
    private static final int MAX_LEVEL_LABELS = 24;

    private final List<Map.Entry<String, Integer>> counts;

    public PhoneCountFigure(Collection<Map.Entry<String, Integer>> counts) {
        this.counts = counts.stream()
                .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
                .toList();
    }

    @Override
    public DataTable data() {
        return DataTable.of("phone,count", counts.stream().map(count -> List.of(count.getKey(), count.getValue())));
    }

    @Override
    public JFreeChart chart(Palette palette) {
        DefaultCategoryDataset data = new DefaultCategoryDataset();
        CategoryAxis phones = Charts.styled(new CategoryAxis(Messages.get("figure.phone")), palette);
        for (Map.Entry<String, Integer> count : counts) {
            data.addValue(count.getValue(), "count", count.getKey());
            if (count.getValue() < CorpusCheck.FEW_EXAMPLES) {
                phones.setTickLabelPaint(count.getKey(), palette.series(1));
            }
        }
        phones.setCategoryLabelPositions(
                counts.size() > MAX_LEVEL_LABELS ? CategoryLabelPositions.UP_90 : CategoryLabelPositions.STANDARD);
        phones.setLowerMargin(0.01);
        phones.setUpperMargin(0.01);
        BarRenderer bars = new BarRenderer();
        bars.setBarPainter(new StandardBarPainter());
        bars.setShadowVisible(false);
        bars.setSeriesPaint(0, palette.series(0));
        CategoryPlot plot =
                new CategoryPlot(data, phones, Charts.countAxis(Messages.get("figure.occurrences"), palette), bars);
        plot.setRangeGridlinePaint(palette.grid());
        plot.setRangeGridlineStroke(Charts.THIN);
        plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
        plot.setNoDataMessage(Messages.get("figure.noPhones"));
        return Charts.chart(plot, false, palette);
    }
}
