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

    /** A bar for each row, at the place that its cell of column {@code x} has among some names. */
    List<Plot.Point> bars(String x, List<String> names, String y) {
        return points(row -> names.indexOf(row.text(x)), y);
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
