package org.phonarbor.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
        return new Plot(
                Messages.get("adapt.plot.control"),
                Plot.Across.linear(Messages.get("adapt.plot.frames")),
                Messages.get("adapt.plot.share"),
                Arrays.stream(Control.values())
                        .map(control -> new Plot.Series(
                                Integer.toString(control.formula()),
                                control.formula() - 1,
                                control == chosen ? Plot.Style.CURVE : Plot.Style.DASHED,
                                IntStream.rangeClosed(0, CURVE_POINTS)
                                        .mapToObj(i -> max * i / CURVE_POINTS)
                                        .map(frames -> new Plot.Point(
                                                frames,
                                                control.share(
                                                        frames, control == chosen ? alpha : control.usualAlpha())))
                                        .toList()))
                        .toList());
    }

    public static Plot likelihood(String speaker, WarpEstimate estimate) {
        return new Plot(
                Messages.get(speaker.isEmpty() ? "adapt.plot.likelihood" : "adapt.plot.likelihoodOf", speaker),
                Plot.Across.linear(Messages.get("adapt.plot.factor")),
                Messages.get("adapt.plot.gain"),
                List.of(new Plot.Series(
                        "",
                        0,
                        Plot.Style.MEASURED,
                        estimate.curve().stream()
                                .map(trial -> new Plot.Point(trial.factor(), trial.gain()))
                                .toList())),
                Map.of(estimate.factor(), Decimals.fixed(estimate.factor(), 3)));
    }

    /** Every speaker as a dot, in order of factor, and each sex's mean as a line. */
    public static Plot factors(SpeakerFactors all, String chosen) {
        List<SpeakerFactors.Speaker> sorted = all.speakers().stream()
                .sorted(Comparator.comparingDouble(speaker -> speaker.estimate().factor()))
                .toList();
        List<Plot.Series> series = new ArrayList<>();
        all.means().forEach((sex, mean) -> {
            series.add(new Plot.Series(
                    Messages.get(Messages.keyOf("experiment.speakers", sex)),
                    colourOf(sex),
                    Plot.Style.DOTS,
                    IntStream.range(0, sorted.size())
                            .filter(i -> sorted.get(i).sex() == sex)
                            .mapToObj(i -> new Plot.Point(
                                    i + 1, sorted.get(i).estimate().factor()))
                            .toList()));
            series.add(new Plot.Series(
                    "",
                    colourOf(sex),
                    Plot.Style.DASHED,
                    List.of(new Plot.Point(0.5, mean), new Plot.Point(sorted.size() + 0.5, mean))));
        });
        return new Plot(
                Messages.get("adapt.plot.factors"),
                Plot.Across.linear(Messages.get("adapt.plot.speakers")),
                Messages.get("adapt.plot.factor"),
                series,
                IntStream.range(0, sorted.size())
                        .filter(i -> sorted.get(i).name().equals(chosen))
                        .boxed()
                        .collect(Collectors.toMap(i -> i + 1.0, i -> chosen)));
    }

    public static int colourOf(Sex sex) {
        return switch (sex) {
            case MALE -> 0;
            case FEMALE -> 1;
            case UNKNOWN -> 2;
        };
    }
}
