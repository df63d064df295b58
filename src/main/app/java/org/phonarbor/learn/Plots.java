package org.phonarbor.learn;

import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.Figure;
import org.phonarbor.plot.Plot;
import org.phonarbor.plot.PlotFigure;

/** The few kinds of plot that the scenes share. Texts are named by their keys under {@code learn.plot}. */
final class Plots {
    static final int MUTED = -1;

    private static final int ELLIPSE_POINTS = 48;

    private Plots() {}

    static String text(String key, Object... arguments) {
        return Messages.get("learn.plot." + key, arguments);
    }

    static Figure linear(
            String title, String xAxis, String yAxis, List<Plot.Series> series, Map<Double, String> marks) {
        return new PlotFigure(new Plot(title, Plot.Across.linear(xAxis), yAxis, series, marks));
    }

    static Figure linear(String title, String xAxis, String yAxis, Plot.Series... series) {
        return linear(title, xAxis, yAxis, List.of(series), Map.of());
    }

    static Plot.Series series(
            String name, int colour, Plot.Style style, int count, IntToDoubleFunction x, IntToDoubleFunction y) {
        return new Plot.Series(
                name,
                colour,
                style,
                IntStream.range(0, count)
                        .mapToObj(i -> new Plot.Point(x.applyAsDouble(i), y.applyAsDouble(i)))
                        .filter(point -> Double.isFinite(point.y()))
                        .toList());
    }

    /** One standard deviation around the mean, in the first two values. */
    static Plot.Series ellipse(String name, int colour, Gaussian gaussian) {
        int second = Math.min(1, gaussian.dimension() - 1);
        return series(
                name,
                colour,
                Plot.Style.CURVE,
                ELLIPSE_POINTS + 1,
                i -> gaussian.mean(0) + Math.sqrt(gaussian.variance(0)) * Math.cos(2 * Math.PI * i / ELLIPSE_POINTS),
                i -> gaussian.mean(second)
                        + Math.sqrt(gaussian.variance(second)) * Math.sin(2 * Math.PI * i / ELLIPSE_POINTS));
    }

    /** Up to {@code limit} frames as dots, in their first two dimensions. */
    static Plot.Series dots(List<Features> speech, int limit) {
        List<Plot.Point> all = speech.stream()
                .flatMap(frames -> IntStream.range(0, frames.frames())
                        .mapToObj(t ->
                                new Plot.Point(frames.get(t, 0), frames.get(t, Math.min(1, frames.dimension() - 1)))))
                .toList();
        int count = Math.min(limit, all.size());
        return new Plot.Series(
                "",
                MUTED,
                Plot.Style.DOTS,
                IntStream.range(0, count)
                        .mapToObj(i -> all.get(i * (all.size() / count)))
                        .toList());
    }

    static Figure plane(String title, Analysis analysis, List<Plot.Series> series) {
        List<String> names = analysis.valueNames();
        return linear(title, names.get(0), names.get(Math.min(1, names.size() - 1)), series, Map.of());
    }
}
