package org.phonarbor.figure;

import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.util.List;
import java.util.OptionalInt;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.phonarbor.message.Messages;
import org.phonarbor.project.Iteration;
import org.phonarbor.project.StageStatus;

/** The likelihood of every iteration, stage after stage: figure 3.5 of the IPA toolkit's manual. */
public final class LikelihoodFigure {
    private final List<StageStatus> stages;
    private final int iterationsPerStage;

    public LikelihoodFigure(List<StageStatus> stages, int iterationsPerStage) {
        this.stages =
                stages.stream().filter(status -> status.stage().hasModel()).toList();
        this.iterationsPerStage = iterationsPerStage;
    }

    public JFreeChart chart(Palette palette) {
        XYSeriesCollection data = new XYSeriesCollection();
        XYLineAndShapeRenderer lines = new XYLineAndShapeRenderer(true, false);
        lines.setDrawSeriesLineAsPath(true);
        NumberAxis iterations = Charts.countAxis(Messages.get("figure.iteration"), palette);
        NumberAxis likelihood = Charts.axis(Messages.get("figure.likelihood"), palette);
        XYPlot plot = Charts.styled(new XYPlot(data, iterations, likelihood, lines), palette);
        plot.setDomainGridlinesVisible(false);
        plot.setNoDataMessage(Messages.get("figure.noIterations"));
        int first = 0;
        for (int s = 0; s < stages.size(); s++) {
            StageStatus status = stages.get(s);
            int length = Math.max(iterationsPerStage, status.iterations().size());
            plot.addDomainMarker(band(status.stage().name(), first, length, s % 2 == 0, palette), Layer.BACKGROUND);
            for (boolean heldOut : List.of(false, true)) {
                addCurve(data, status, first, heldOut).ifPresent(series -> {
                    Color colour = palette.series(heldOut ? 1 : 0);
                    lines.setSeriesPaint(
                            series, status.state() == StageStatus.State.STALE ? palette.faded(colour, 0.3) : colour);
                    lines.setSeriesStroke(series, heldOut ? Charts.DASHED : Charts.LINE);
                    lines.setSeriesShapesVisible(series, status.iterations().size() == 1);
                    lines.setSeriesShape(series, new Ellipse2D.Double(-2.5, -2.5, 5, 5));
                });
            }
            first += length;
        }
        iterations.setRange(0.5, Math.max(first, 1) + 0.5);
        // The stages' names stand above the curves.
        likelihood.setUpperMargin(0.14);
        likelihood.setTickLabelsVisible(data.getSeriesCount() > 0);
        plot.setRangeGridlinesVisible(data.getSeriesCount() > 0);
        plot.setFixedLegendItems(legend(palette));
        return Charts.chart(plot, true, palette);
    }

    private static OptionalInt addCurve(XYSeriesCollection data, StageStatus status, int first, boolean heldOut) {
        XYSeries series = new XYSeries(status.stage().name() + (heldOut ? " held-out" : " training"));
        status.iterations().stream()
                .filter(iteration -> !heldOut || iteration.hasHeldOut())
                .forEach(iteration ->
                        series.add(first + iteration.number(), heldOut ? iteration.heldOut() : iteration.training()));
        if (series.isEmpty()) {
            return OptionalInt.empty();
        }
        data.addSeries(series);
        return OptionalInt.of(data.getSeriesCount() - 1);
    }

    private static IntervalMarker band(String name, int first, int length, boolean shaded, Palette palette) {
        IntervalMarker band =
                new IntervalMarker(first + 0.5, first + length + 0.5, shaded ? palette.band() : palette.background());
        band.setAlpha(1);
        band.setOutlinePaint(null);
        band.setLabel(name);
        band.setLabelFont(Palette.SMALL);
        band.setLabelPaint(palette.muted());
        band.setLabelBackgroundColor(new Color(0, true));
        band.setLabelAnchor(RectangleAnchor.TOP);
        band.setLabelTextAnchor(TextAnchor.TOP_CENTER);
        band.setLabelOffset(new RectangleInsets(4, 0, 0, 0));
        return band;
    }

    private LegendItemCollection legend(Palette palette) {
        LegendItemCollection items = new LegendItemCollection();
        items.add(Charts.legendLine(Messages.get("figure.training"), palette.series(0), Charts.LINE));
        if (stages.stream().flatMap(status -> status.iterations().stream()).anyMatch(Iteration::hasHeldOut)) {
            items.add(Charts.legendLine(Messages.get("figure.heldOut"), palette.series(1), Charts.DASHED));
        }
        if (stages.stream().anyMatch(status -> status.state() == StageStatus.State.STALE)) {
            items.add(Charts.legendLine(
                    Messages.get("figure.stale"), palette.faded(palette.series(0), 0.3), Charts.LINE));
        }
        return items;
    }
}
