package org.phonarbor.figure;

import java.awt.Dimension;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.State;
import org.phonarbor.io.DataTable;
import org.phonarbor.plot.ChartFigure;
import org.phonarbor.plot.Charts;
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
        XYLineAndShapeRenderer lines = Charts.lines();
        XYPlot plot = Charts.styled(
                new XYPlot(
                        new XYSeriesCollection(),
                        Charts.axis(plane.xName(), palette),
                        Charts.axis(plane.yName(), palette),
                        lines),
                palette);
        plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
        XYSeries frames = Charts.addSeries(plot, palette.faded(palette.muted(), 0.6), Charts.THIN);
        points.forEach(point -> frames.add(point.x(), point.y(), false));
        lines.setSeriesLinesVisible(0, false);
        lines.setSeriesShapesVisible(0, true);
        lines.setSeriesShape(0, new Rectangle2D.Double(-1.2, -1.2, 2.4, 2.4));
        lines.setDrawOutlines(false);
        for (int m = 0; m < components.size(); m++) {
            XYSeries outline = Charts.addSeries(plot, palette.series(m), SpectraFigure.strokeOf(components, m));
            plane.ellipse(components.get(m).gaussian(), DEVIATIONS)
                    .forEach(point -> outline.add(point.x(), point.y(), false));
        }
        return Charts.chart(plot, false, palette);
    }

    @Override
    public DataTable data() {
        Stream<List<Object>> outlines = IntStream.range(0, components.size())
                .boxed()
                .flatMap(m -> plane.ellipse(components.get(m).gaussian(), DEVIATIONS).stream()
                        .map(point -> List.of("ellipse", m + 1, point.x(), point.y())));
        return DataTable.of(
                "kind,gaussian,x,y",
                Stream.concat(points.stream().map(point -> List.of("frame", "", point.x(), point.y())), outlines));
    }

    @Override
    public Dimension preferredSize() {
        return new Dimension(620, 540);
    }
}
