package org.phonarbor.plot;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Some series on two axes, to be drawn.
 *
 * @param marks places along the first axis that get a line, with their labels
 */
public record Plot(String title, Across across, String up, List<Series> series, Map<Double, String> marks) {
    public Plot(String title, Across across, String up, List<Series> series) {
        this(title, across, up, series, Map.of());
    }

    /**
     * The first axis.
     *
     * @param names those of the places 0, 1, 2 and so on, if they are not numbers
     */
    public record Across(String label, boolean logarithmic, List<String> names) {
        public static Across linear(String label) {
            return new Across(label, false, List.of());
        }

        public static Across log(String label) {
            return new Across(label, true, List.of());
        }

        public static Across named(String label, List<String> names) {
            return new Across(label, false, names);
        }
    }

    /** How a series is drawn. A plot has bars only, or none. */
    public enum Style {
        /** Measured points, joined. */
        MEASURED,
        CURVE,
        DASHED,
        DOTS,
        BARS
    }

    /** One point. */
    public record Point(double x, double y) {}

    /** One line or set of bars; with an empty name, it stays out of the legend. */
    public record Series(String name, int colour, Style style, List<Point> points) {}

    public Stream<Point> points() {
        return series.stream().flatMap(each -> each.points().stream());
    }

    public boolean isEmpty() {
        return points().findAny().isEmpty();
    }
}
