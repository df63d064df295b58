package org.phonarbor.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.phonarbor.adapt.Control;
import org.phonarbor.adapt.WarpEstimate;
import org.phonarbor.corpus.Sex;
import org.phonarbor.io.Decimals;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.Plot;
import org.phonarbor.speaker.SpeakerFactors;

/** What the Speakers view plots. */
public final class AdaptationPlots {
    private static final int CURVE_POINTS = 150;

    private AdaptationPlots() {}

    /**
     * The share of f that is left against a Gaussian's frames: the chosen formula at its alpha, the others at their
     * default one.
     */
    public static Plot control(Control chosen, double alpha) {
        double max = Math.max(15, Math.min(1000, 1.5 * alpha));
        List<Plot.Series> series = new ArrayList<>();
        for (Control control : Control.values()) {
            double ownAlpha = control == chosen ? alpha : control.usualAlpha();
            List<Plot.Point> points = new ArrayList<>();
            for (int i = 0; i <= CURVE_POINTS; i++) {
                double frames = max * i / CURVE_POINTS;
                points.add(new Plot.Point(frames, control.share(frames, ownAlpha)));
            }
            Plot.Style style = control == chosen ? Plot.Style.CURVE : Plot.Style.DASHED;
            series.add(new Plot.Series(Integer.toString(control.formula()), control.formula() - 1, style, points));
        }
        Plot.Across across = Plot.Across.linear(Messages.get("adapt.plot.frames"));
        return new Plot(Messages.get("adapt.plot.control"), across, Messages.get("adapt.plot.share"), series);
    }

    public static Plot likelihood(String speaker, WarpEstimate estimate) {
        List<Plot.Point> points = new ArrayList<>();
        estimate.curve().forEach(trial -> points.add(new Plot.Point(trial.factor(), trial.gain())));
        return new Plot(
                Messages.get(speaker.isEmpty() ? "adapt.plot.likelihood" : "adapt.plot.likelihoodOf", speaker),
                Plot.Across.linear(Messages.get("adapt.plot.factor")),
                Messages.get("adapt.plot.gain"),
                List.of(new Plot.Series("", 0, Plot.Style.MEASURED, points)),
                Map.of(estimate.factor(), Decimals.fixed(estimate.factor(), 3)));
    }

    /** Every speaker as a dot, in order of factor, and each sex's mean as a line. */
    public static Plot factors(SpeakerFactors all, String chosen) {
        List<SpeakerFactors.Speaker> sorted = new ArrayList<>(all.speakers());
        sorted.sort(Comparator.comparingDouble(speaker -> speaker.estimate().factor()));
        Map<Sex, List<Plot.Point>> dots = new EnumMap<>(Sex.class);
        Map<Double, String> marks = new HashMap<>();
        for (int i = 0; i < sorted.size(); i++) {
            SpeakerFactors.Speaker speaker = sorted.get(i);
            Plot.Point dot = new Plot.Point(i + 1, speaker.estimate().factor());
            dots.computeIfAbsent(speaker.sex(), first -> new ArrayList<>()).add(dot);
            if (speaker.name().equals(chosen)) {
                marks.put(dot.x(), chosen);
            }
        }
        List<Plot.Series> series = new ArrayList<>();
        all.means().forEach((sex, mean) -> {
            String name = Messages.get(Messages.keyOf("experiment.speakers", sex));
            List<Plot.Point> line = List.of(new Plot.Point(0.5, mean), new Plot.Point(sorted.size() + 0.5, mean));
            series.add(new Plot.Series(name, colourOf(sex), Plot.Style.DOTS, dots.getOrDefault(sex, List.of())));
            series.add(new Plot.Series("", colourOf(sex), Plot.Style.DASHED, line));
        });
        Plot.Across across = Plot.Across.linear(Messages.get("adapt.plot.speakers"));
        return new Plot(Messages.get("adapt.plot.factors"), across, Messages.get("adapt.plot.factor"), series, marks);
    }

    public static int colourOf(Sex sex) {
        return switch (sex) {
            case MALE -> 0;
            case FEMALE -> 1;
            case UNKNOWN -> 2;
        };
    }
}
