package org.phonarbor.figure;

import java.awt.Color;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYBoxAnnotation;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.TextAnchor;
import org.phonarbor.io.DataTable;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.plot.Axes;
import org.phonarbor.plot.Chart;
import org.phonarbor.plot.ChartFigure;
import org.phonarbor.plot.Palette;
import org.phonarbor.plot.Pen;
import org.phonarbor.study.TrainedPoint;
import org.phonarbor.study.TyingStudy;
import org.phonarbor.tying.MixtureCurves;

/**
 * The held-out likelihood of every threshold with every number of Gaussians, with the trained variants on it.
 *
 * @param study its mixtures have been found
 */
public record ThresholdMapFigure(TyingStudy study, double threshold, List<TrainedPoint> trained)
        implements ChartFigure {
    /** What lies this far below the best, per frame, is blank. */
    private static final double DEPTH = 1;

    @Override
    public JFreeChart chart(Palette palette) {
        MixtureCurves curves = curves();
        List<Double> across =
                curves.curve(1).stream().map(MixtureCurves.Cell::threshold).toList();
        double highest = Math.max(2 * across.get(0), across.get(across.size() - 1));
        LogAxis thresholds = ThresholdFigure.thresholdAxis(study, across.get(0), highest);
        List<Double> sizes = curves.sizes().stream().map(Integer::doubleValue).toList();
        LogAxis gaussians = Axes.log(Messages.get("figure.gaussiansPerState"), sizes);
        gaussians.setRange(edge(sizes, 0), edge(sizes, sizes.size()));
        Chart map = new Chart(thresholds, gaussians, palette);
        XYPlot plot = map.plot();
        MixtureCurves.Advice all = curves.adviceUpTo(Integer.MAX_VALUE);
        Color ink = palette.series(0);
        cells().sorted(Comparator.comparing(all.alike()::contains)).forEach(cell -> {
            int i = across.indexOf(cell.threshold());
            int k = curves.sizes().indexOf(cell.gaussians());
            double strength = Math.min(1, Math.max(0, 1 - (all.best().heldOut() - cell.heldOut()) / DEPTH));
            boolean best = all.alike().contains(cell);
            XYBoxAnnotation box = new XYBoxAnnotation(
                    edge(across, i),
                    edge(sizes, k),
                    edge(across, i + 1),
                    edge(sizes, k + 1),
                    best ? Chart.LINE : null,
                    best ? palette.series(1) : null,
                    new Color(ink.getRed(), ink.getGreen(), ink.getBlue(), (int) (170 * strength * strength)));
            box.setToolTipText(
                    Messages.get("figure.cell", Pen.brief(cell.threshold()), cell.gaussians(), cell.heldOut()));
            plot.addAnnotation(box);
        });
        for (TrainedPoint point : trained) {
            XYTextAnnotation dot = new XYTextAnnotation("●", point.threshold(), point.gaussians());
            XYTextAnnotation label =
                    new XYTextAnnotation("  " + point.describe(), point.threshold(), point.gaussians());
            label.setTextAnchor(trained.indexOf(point) % 2 == 0 ? TextAnchor.BOTTOM_LEFT : TextAnchor.TOP_LEFT);
            Stream.of(dot, label).forEach(text -> {
                text.setFont(Palette.SMALL);
                text.setPaint(palette.text());
                plot.addAnnotation(text);
            });
        }
        plot.addDomainMarker(new ValueMarker(thresholds.getRange().constrain(threshold), palette.text(), Chart.LINE));
        JFreeChart chart = map.finish();
        TextTitle key = new TextTitle(Messages.get("figure.belowBest", DEPTH), Palette.SMALL);
        key.setPaint(palette.text());
        chart.addSubtitle(key);
        return chart;
    }

    @Override
    public DataTable data() {
        List<MixtureCurves.Cell> best = curves().adviceUpTo(Integer.MAX_VALUE).alike();
        return DataTable.of(
                "threshold,states,gaussians,heldout,best",
                cells().map(cell -> List.of(
                        cell.threshold(), cell.states(), cell.gaussians(), cell.heldOut(), best.contains(cell))));
    }

    private MixtureCurves curves() {
        return study.mixtures()
                .orElseThrow(() -> Problem.of("recognise.noHeldOut").toException());
    }

    private Stream<MixtureCurves.Cell> cells() {
        return curves().sizes().stream().flatMap(size -> curves().curve(size).stream());
    }

    /** Where the cell of one value ends and that of the next begins, on a logarithmic axis. */
    private static double edge(List<Double> values, int next) {
        return next == 0
                ? values.get(0) / Math.sqrt(2)
                : next == values.size()
                        ? values.get(next - 1) * Math.sqrt(2)
                        : Math.sqrt(values.get(next - 1) * values.get(next));
    }
}
