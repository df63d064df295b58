package org.phonarbor.learn;

import java.util.ArrayList;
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

    /** A plot whose title and axes are named by their keys. */
    static Figure of(String title, String xAxis, String yAxis, Plot.Series... series) {
        return linear(named(title), named(xAxis), named(yAxis), series);
    }

    static Figure of(String title, String xAxis, String yAxis, List<Plot.Series> series) {
        return of(title, xAxis, yAxis, series.toArray(Plot.Series[]::new));
    }

    /** A key with a dot is a whole one. */
    private static String named(String key) {
        return key.contains(".") ? Messages.get(key) : text(key);
    }

    static Plot.Series curve(String name, int colour, int count, IntToDoubleFunction x, IntToDoubleFunction y) {
        return series(name, colour, Plot.Style.CURVE, count, x, y);
    }

    /** Joined points at 0, 1, 2 and so on. */
    static Plot.Series steps(String name, int colour, int count, IntToDoubleFunction y) {
        return series(name, colour, Plot.Style.MEASURED, count, i -> i, y);
    }

    static Plot.Series series(
            String name, int colour, Plot.Style style, int count, IntToDoubleFunction x, IntToDoubleFunction y) {
        List<Plot.Point> points = IntStream.range(0, count)
                .mapToObj(i -> new Plot.Point(x.applyAsDouble(i), y.applyAsDouble(i)))
                .filter(point -> Double.isFinite(point.y()))
                .toList();
        return new Plot.Series(name, colour, style, points);
    }

    /** One standard deviation around the mean, in the first two values. */
    static Plot.Series ellipse(String name, int colour, Gaussian gaussian) {
        int second = Math.min(1, gaussian.dimension() - 1);
        double step = 2 * Math.PI / ELLIPSE_POINTS;
        IntToDoubleFunction x = i -> gaussian.mean(0) + Math.sqrt(gaussian.variance(0)) * Math.cos(i * step);
        IntToDoubleFunction y = i -> gaussian.mean(second) + Math.sqrt(gaussian.variance(second)) * Math.sin(i * step);
        return curve(name, colour, ELLIPSE_POINTS + 1, x, y);
    }

    /** Up to {@code limit} frames as dots, in their first two dimensions. */
    static Plot.Series dots(List<Features> speech, int limit) {
        List<Plot.Point> all = new ArrayList<>();
        for (Features frames : speech) {
            for (int t = 0; t < frames.frames(); t++) {
                all.add(new Plot.Point(frames.get(t, 0), frames.get(t, Math.min(1, frames.dimension() - 1))));
            }
        }
        int count = Math.min(limit, all.size());
        List<Plot.Point> spaced = IntStream.range(0, count)
                .mapToObj(i -> all.get(i * (all.size() / count)))
                .toList();
        return new Plot.Series("", MUTED, Plot.Style.DOTS, spaced);
    }

    static Figure plane(String title, Analysis analysis, List<Plot.Series> series) {
        List<String> names = analysis.valueNames();
        return linear(title, names.get(0), names.get(Math.min(1, names.size() - 1)), series, Map.of());
    }
}
