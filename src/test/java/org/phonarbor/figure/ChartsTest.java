package org.phonarbor.figure;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.JFreeChart;
import org.jfree.data.xy.XYDataset;
import org.junit.jupiter.api.Test;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.corpus.Authorship;
import org.phonarbor.plot.ChartPoint;
import org.phonarbor.plot.Palette;

class ChartsTest {
    /** The window draws each point on its own thread, so their number must not follow the corpus. */
    @Test
    void aHugeCorpusHasFewPointsAndKeepsItsWorstAndItsBest() {
        int count = 200_000;
        List<AlignedUtterance> all = IntStream.range(0, count)
                .mapToObj(i -> new AlignedUtterance(
                        null,
                        null,
                        (double) i / count,
                        Set.of(),
                        null,
                        List.of(),
                        null,
                        null,
                        Authorship.NONE,
                        0,
                        List.of()))
                .toList();
        XYDataset drawn =
                new ConfidenceFigure(all).chart(Palette.LIGHT).getXYPlot().getDataset();

        int points = drawn.getItemCount(1);
        assertThat(points).isLessThan(2000);
        assertThat(IntStream.range(0, 200)).allMatch(i -> drawn.getXValue(1, i) == i + 1);
        assertThat(drawn.getXValue(1, points - 1)).isEqualTo(count);
    }

    @Test
    void aBarIsNamedFromAnywhereInItsColumn() {
        JFreeChart chart =
                new PhoneCountFigure(Map.of("a", 900, "ŋ", 2, "ʃ", 700).entrySet()).chart(Palette.LIGHT);
        ChartRenderingInfo drawn = new ChartRenderingInfo();
        chart.createBufferedImage(600, 400, drawn);
        Rectangle2D area = drawn.getPlotInfo().getDataArea();

        assertThat(ChartPoint.nearest(chart.getXYPlot(), drawn, area.getX() + 0.7 * area.getWidth(), 100))
                .map(ChartPoint::text)
                .contains("Phone: ŋ\nOccurrences: 2");
        assertThat(ChartPoint.nearest(chart.getXYPlot(), drawn, 1, 1)).isEmpty();
    }
}
