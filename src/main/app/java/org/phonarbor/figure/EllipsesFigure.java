package org.phonarbor.figure;

import java.awt.Dimension;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.data.xy.XYSeries;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.State;
import org.phonarbor.io.DataTable;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.Axes;
import org.phonarbor.plot.Chart;
import org.phonarbor.plot.ChartFigure;
import org.phonarbor.plot.Palette;
import org.phonarbor.study.Projection;

/** A state's Gaussians as ellipses of two standard deviations, over frames that the state emitted. */
public final class EllipsesFigure implements ChartFigure {
    private static final double DEVIATIONS = 2;
    private static final int MAX_POINTS = 1500;

    private final List<State.Component> components;
    private final Projection plane;
    private final List<Projection.Point> points;

    public EllipsesFigure(List<State.Component> components, List<Features> frames, Projection plane) {
        this.components = components;
        this.plane = plane;
        int every = 1 + frames.stream().mapToInt(Features::frames).sum() / MAX_POINTS;
        points = frames.stream()
                .flatMap(run -> IntStream.range(0, run.frames())
                        .filter(t -> t % every == 0)
                        .mapToObj(t -> plane.of(d -> run.get(t, d))))
                .toList();
    }

    @Override
    public JFreeChart chart(Palette palette) {
        Chart chart = new Chart(Axes.linear(plane.xName()), Axes.linear(plane.yName()), palette);
        chart.plot().setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
        for (int m = 0; m < components.size(); m++) {
            XYSeries outline = SpectraFigure.lineOf(components, m, chart, palette);
            plane.ellipse(components.get(m).gaussian(), DEVIATIONS).forEach(point -> outline.add(point.x(), point.y()));
        }
        chart.nextLayer(null);
        XYSeries frames = chart.dots(Messages.get("figure.frame"), palette.faded(palette.muted(), 0.6), 1.4);
        points.forEach(point -> frames.add(point.x(), point.y()));
        return chart.finish();
    }

    @Override
    public DataTable data() {
        List<List<Object>> rows = new ArrayList<>();
        points.forEach(point -> rows.add(List.of("frame", "", point.x(), point.y())));
        for (int m = 0; m < components.size(); m++) {
            for (Projection.Point point : plane.ellipse(components.get(m).gaussian(), DEVIATIONS)) {
                rows.add(List.of("ellipse", m + 1, point.x(), point.y()));
            }
        }
        return DataTable.of("kind,gaussian,x,y", rows.stream());
    }

    @Override
    public Dimension preferredSize() {
        return new Dimension(620, 540);
    }
}
