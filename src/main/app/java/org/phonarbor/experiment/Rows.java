package org.phonarbor.experiment;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.Plot;

/** Some rows of an experiment's table, to be plotted. */
record Rows(List<Row> all) {
    Rows where(String column, String value) {
        return new Rows(
                all.stream().filter(row -> row.text(column).equals(value)).toList());
    }

    /** The points of those rows that have a number in both columns. */
    List<Plot.Point> points(String x, String y) {
        return points(row -> row.number(x), y);
    }

    /**
     * A series of bars for each of some values of column {@code group}, which is named by the text
     * {@code experiment.GROUP.VALUE}. A bar stands at the place that its cell of column {@code x} has among
     * {@code places}.
     */
    List<Plot.Series> bars(String group, List<String> values, String x, List<String> places, String y) {
        List<Plot.Series> series = new ArrayList<>();
        for (String value : values) {
            String name = Messages.get("experiment." + group + "." + value);
            List<Plot.Point> bars = where(group, value).points(row -> places.indexOf(row.text(x)), y);
            series.add(new Plot.Series(name, series.size(), Plot.Style.BARS, bars));
        }
        return series;
    }

    /** Adds the level of the unadapted model, as a line across some series. */
    List<Plot.Series> withUnadapted(List<Plot.Series> series, String column) {
        DoubleSummaryStatistics span = new DoubleSummaryStatistics();
        series.forEach(each -> each.points().forEach(point -> span.accept(point.x())));
        List<Row> unadapted = where("method", Design.NONE).all;
        double level = unadapted.isEmpty() ? Double.NaN : unadapted.get(0).number(column);
        List<Plot.Series> shown = new ArrayList<>(series);
        if (span.getCount() > 0 && Double.isFinite(level)) {
            shown.add(unadapted(List.of(new Plot.Point(span.getMin(), level), new Plot.Point(span.getMax(), level))));
        }
        return shown;
    }

    static Plot.Series unadapted(List<Plot.Point> points) {
        return new Plot.Series(Messages.get("experiment.unadapted"), -1, Plot.Style.DASHED, points);
    }

    private List<Plot.Point> points(ToDoubleFunction<Row> x, String y) {
        return all.stream()
                .map(row -> new Plot.Point(x.applyAsDouble(row), row.number(y)))
                .filter(point -> Double.isFinite(point.x()) && Double.isFinite(point.y()))
                .toList();
    }
}
