package org.phonarbor.figure;

import java.awt.Color;
import java.awt.Stroke;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.XYSeries;
import org.phonarbor.io.DataTable;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.ChartFigure;
import org.phonarbor.plot.Charts;
import org.phonarbor.plot.Palette;
import org.phonarbor.plot.Pen;
import org.phonarbor.study.TyingStudy;
import org.phonarbor.tying.MixtureCurves;
import org.phonarbor.tying.TyingScore;

/**
 * The state count against the threshold (figure 3.4 of the IPA toolkit's manual), and under it the likelihoods.
 *
 * @param phone the phone whose trees are counted; empty for the whole model
 */
public record ThresholdFigure(TyingStudy study, String phone, double threshold) implements ChartFigure {

    @Override
    public JFreeChart chart(Palette palette) {
        List<TyingStudy.Point> curve = study.curve(phone);
        LogAxis thresholds = Charts.logAxis(
                Messages.get(Messages.keyOf("figure.threshold", study.rules().criterion())), palette);
        thresholds.setRange(
                curve.get(0).threshold(), curve.get(curve.size() - 1).threshold());
        XYPlot counts = Charts.linePlot(null, Charts.countAxis(Messages.get("figure.states"), palette), palette);
        add(counts, curve, TyingScore::states, palette.series(2), Charts.LINE);
        NumberAxis likelihood = Charts.axis(Messages.get("figure.likelihoodShort"), palette);
        XYPlot likelihoods = Charts.linePlot(null, likelihood, palette);
        LegendItemCollection legend = new LegendItemCollection();
        legend.add(Charts.legendLine(
                phone.isEmpty() ? Messages.get("figure.allPhones") : phone, palette.series(2), Charts.LINE));
        Optional<MixtureCurves> mixtures = study.mixtures().filter(found -> phone.isEmpty());
        if (mixtures.isPresent()) {
            likelihood.setLabel(Messages.get("figure.heldOutShort"));
            addMixtures(mixtures.get(), likelihoods, legend, palette);
        } else {
            add(likelihoods, curve, TyingScore::trainingPerFrame, palette.series(0), Charts.LINE);
            add(likelihoods, curve, TyingScore::heldOutPerFrame, palette.series(1), Charts.DASHED);
            legend.add(Charts.legendLine(Messages.get("figure.trainingShort"), palette.series(0), Charts.LINE));
            if (curve.get(0).score().heldOutFrames() > 0) {
                legend.add(Charts.legendLine(Messages.get("figure.heldOutShort"), palette.series(1), Charts.DASHED));
            }
        }
        study.advice().ifPresent(advice -> {
            ValueMarker mark =
                    marker(advice.best().threshold(), Messages.get("figure.best"), palette.series(1), Charts.THIN);
            mark.setLabelAnchor(RectangleAnchor.BOTTOM_LEFT);
            mark.setLabelTextAnchor(TextAnchor.BOTTOM_RIGHT);
            likelihoods.addDomainMarker(mark);
            IntervalMarker range = new IntervalMarker(advice.low(), advice.high(), palette.series(1));
            range.setAlpha(0.15f);
            likelihoods.addDomainMarker(range, Layer.BACKGROUND);
        });
        double shown = thresholds.getRange().constrain(threshold);
        ValueMarker handle = marker(shown, "◂ " + Pen.brief(threshold) + " ▸", palette.text(), Charts.LINE);
        if (shown * shown < thresholds.getUpperBound() * thresholds.getLowerBound()) {
            // The label keeps to the empty side of the falling curve.
            handle.setLabelAnchor(RectangleAnchor.BOTTOM_RIGHT);
            handle.setLabelTextAnchor(TextAnchor.BOTTOM_LEFT);
        } else if (shown < thresholds.getUpperBound() / 3) {
            handle.setLabelAnchor(RectangleAnchor.TOP_RIGHT);
            handle.setLabelTextAnchor(TextAnchor.TOP_LEFT);
        }
        counts.addDomainMarker(handle);
        likelihoods.addDomainMarker(marker(shown, "", palette.text(), Charts.LINE));

        CombinedDomainXYPlot both = new CombinedDomainXYPlot(thresholds);
        both.setGap(12);
        both.add(counts, 2);
        both.add(likelihoods, mixtures.isPresent() ? 3 : 2);
        both.setFixedLegendItems(legend);
        return Charts.chart(Charts.styled(both, palette), true, palette);
    }

    @Override
    public DataTable data() {
        return table(study.curve(phone), study);
    }

    /** Some points as a table; {@code best} marks the best for the size that the project will train. */
    public static DataTable table(List<TyingStudy.Point> points, TyingStudy study) {
        double best = study.best().map(TyingStudy.Point::threshold).orElse(Double.NaN);
        return DataTable.of(
                "threshold,states,training,heldout,best",
                points.stream()
                        .map(point -> List.of(
                                point.threshold(),
                                point.score().states(),
                                point.score().trainingPerFrame(),
                                point.score().heldOutPerFrame(),
                                point.threshold() == best)));
    }

    /** The size that the advice is for stands out, and the axis leaves out what is far below it. */
    private void addMixtures(MixtureCurves mixtures, XYPlot plot, LegendItemCollection legend, Palette palette) {
        MixtureCurves.Cell best = study.advice().orElseThrow().best();
        int colour = 3;
        for (int size : mixtures.sizes()) {
            Color own = size == best.gaussians()
                    ? palette.series(1)
                    : size == 1 ? palette.series(0) : palette.series(colour++);
            Stroke stroke = size == best.gaussians() ? Charts.LINE : Charts.THIN;
            XYSeries series = Charts.addSeries(plot, own, stroke);
            mixtures.curve(size).forEach(cell -> series.add(cell.threshold(), cell.heldOut(), false));
            legend.add(Charts.legendLine(Messages.get("figure.ofGaussians", size), own, stroke));
        }
        double top = mixtures.adviceUpTo(Integer.MAX_VALUE).best().heldOut();
        double span = Math.max(
                0.5, top - Math.min(best.heldOut(), mixtures.adviceFor(1).best().heldOut()));
        plot.getRangeAxis().setRange(top - 1.6 * span, top + 0.15 * span);
    }

    private static void add(
            XYPlot plot,
            List<TyingStudy.Point> curve,
            ToDoubleFunction<TyingScore> value,
            Color colour,
            Stroke stroke) {
        XYSeries series = Charts.addSeries(plot, colour, stroke);
        curve.stream()
                .filter(point -> Double.isFinite(value.applyAsDouble(point.score())))
                .forEach(point -> series.add(point.threshold(), value.applyAsDouble(point.score()), false));
    }

    private static ValueMarker marker(double value, String label, Color colour, Stroke stroke) {
        ValueMarker marker = new ValueMarker(value, colour, stroke);
        marker.setLabel(label.isEmpty() ? null : label);
        marker.setLabelFont(Palette.SMALL);
        marker.setLabelPaint(colour);
        marker.setLabelBackgroundColor(new Color(0, true));
        marker.setLabelAnchor(RectangleAnchor.TOP_LEFT);
        marker.setLabelTextAnchor(TextAnchor.TOP_RIGHT);
        marker.setAlpha(1);
        return marker;
    }
}
