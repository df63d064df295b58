package org.phonarbor.figure;

import java.awt.Color;
import java.awt.Stroke;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.data.xy.XYSeries;
import org.phonarbor.io.DataTable;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.Axes;
import org.phonarbor.plot.Chart;
import org.phonarbor.plot.ChartFigure;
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
        double low = curve.get(0).threshold();
        double high = curve.get(curve.size() - 1).threshold();
        CombinedDomainXYPlot both = new CombinedDomainXYPlot(thresholdAxis(study, low, high));
        Chart whole = new Chart(both, palette);
        Chart counts = new Chart(null, Axes.count(Messages.get("figure.states")), palette);
        String counted = phone.isEmpty() ? Messages.get("figure.allPhones") : phone;
        fill(counts.line(counted, palette.series(2), Chart.LINE), curve, TyingScore::states);
        whole.list(counted, palette.series(2), Chart.LINE);

        Optional<MixtureCurves> mixtures = study.mixtures().filter(found -> phone.isEmpty());
        String training = Messages.get("figure.trainingShort");
        String heldOut = Messages.get("figure.heldOutShort");
        NumberAxis up = Axes.linear(mixtures.isPresent() ? heldOut : Messages.get("figure.likelihoodShort"));
        Chart likelihoods = new Chart(null, up, palette);
        if (mixtures.isPresent()) {
            addMixtures(mixtures.get(), likelihoods, whole, palette);
        } else {
            fill(likelihoods.line(training, palette.series(0), Chart.LINE), curve, TyingScore::trainingPerFrame);
            fill(likelihoods.line(heldOut, palette.series(1), Chart.DASHED), curve, TyingScore::heldOutPerFrame);
            whole.list(training, palette.series(0), Chart.LINE);
            if (curve.get(0).score().heldOutFrames() > 0) {
                whole.list(heldOut, palette.series(1), Chart.DASHED);
            }
        }
        study.advice().ifPresent(advice -> {
            String best = Messages.get("figure.best");
            likelihoods.mark(
                    advice.best().threshold(), best, palette.series(1), Chart.THIN, RectangleAnchor.BOTTOM_LEFT);
            likelihoods.band(advice.low(), advice.high(), "", palette.series(1)).setAlpha(0.15f);
        });

        double shown = Math.max(low, Math.min(high, threshold));
        // The label keeps to the empty side of the falling curve.
        RectangleAnchor top = shown < high / 3 ? RectangleAnchor.TOP_RIGHT : RectangleAnchor.TOP_LEFT;
        RectangleAnchor corner = shown * shown < low * high ? RectangleAnchor.BOTTOM_RIGHT : top;
        counts.mark(shown, "◂ " + Pen.brief(threshold) + " ▸", palette.text(), Chart.LINE, corner);
        likelihoods.mark(shown, "", palette.text(), Chart.LINE, corner);
        both.setGap(12);
        both.add(counts.plot(), 2);
        both.add(likelihoods.plot(), mixtures.isPresent() ? 3 : 2);
        return whole.finish();
    }

    static LogAxis thresholdAxis(TyingStudy study, double low, double high) {
        return Axes.log(
                Messages.get(Messages.keyOf("figure.threshold", study.rules().criterion())), low, high);
    }

    @Override
    public DataTable data() {
        return table(study.curve(phone), study);
    }

    /** Some points as a table; {@code best} marks the best for the size that the project will train. */
    public static DataTable table(List<TyingStudy.Point> points, TyingStudy study) {
        double best = study.best().map(TyingStudy.Point::threshold).orElse(Double.NaN);
        Stream<List<Object>> rows = points.stream()
                .map(point -> List.of(
                        point.threshold(),
                        point.score().states(),
                        point.score().trainingPerFrame(),
                        point.score().heldOutPerFrame(),
                        point.threshold() == best));
        return DataTable.of("threshold,states,training,heldout,best", rows);
    }

    /** The size that the advice is for stands out, and the axis leaves out what is far below it. */
    private void addMixtures(MixtureCurves mixtures, Chart chart, Chart legend, Palette palette) {
        MixtureCurves.Cell best = study.advice().orElseThrow().best();
        int colour = 3;
        for (int size : mixtures.sizes()) {
            Color own = palette.series(size == best.gaussians() ? 1 : size == 1 ? 0 : colour++);
            Stroke stroke = size == best.gaussians() ? Chart.LINE : Chart.THIN;
            String name = Messages.get("figure.ofGaussians", size);
            XYSeries series = chart.line(name, own, stroke);
            mixtures.curve(size).forEach(cell -> series.add(cell.threshold(), cell.heldOut()));
            legend.list(name, own, stroke);
        }
        double top = mixtures.adviceUpTo(Integer.MAX_VALUE).best().heldOut();
        double span = Math.max(
                0.5, top - Math.min(best.heldOut(), mixtures.adviceFor(1).best().heldOut()));
        chart.plot().getRangeAxis().setRange(top - 1.6 * span, top + 0.15 * span);
    }

    private static void fill(XYSeries series, List<TyingStudy.Point> curve, ToDoubleFunction<TyingScore> value) {
        for (TyingStudy.Point point : curve) {
            if (Double.isFinite(value.applyAsDouble(point.score()))) {
                series.add(point.threshold(), value.applyAsDouble(point.score()));
            }
        }
    }
}
