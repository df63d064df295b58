package org.phonarbor.experiment;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.phonarbor.io.Decimals;
import org.phonarbor.plot.Plot;
import org.phonarbor.score.ErrorRate;
import org.phonarbor.score.Scorecard;
import org.phonarbor.speaker.AdaptationTrials;

/** One row of an experiment's table: its cells by column, as they are written. */
public record Row(Map<String, String> cells) {
    static final Row EMPTY = new Row(Map.of());

    public String text(String column) {
        return cells.getOrDefault(column, "");
    }

    /** A cell as a number; NaN if it is empty. */
    public double number(String column) {
        return Decimals.parse(text(column)).orElse(Double.NaN);
    }

    boolean is(String column, String value) {
        return text(column).equals(value);
    }

    Row with(String column, String value) {
        Map<String, String> more = new HashMap<>(cells);
        more.put(column, value);
        return new Row(more);
    }

    Row with(String column, double value, int places) {
        return with(column, Double.isFinite(value) ? Decimals.fixed(value, places) : "");
    }

    /** This row with the error rate, its 95 % interval, and the number of test items. */
    Row with(Scorecard scores) {
        ErrorRate rate = scores.rate();
        return with("errors", rate.percent(), 2)
                .with("low", rate.low(), 1)
                .with("high", rate.high(), 1)
                .with("items", rate.counts().tokens(), 0);
    }

    /** This row with the speakers' pooled error rate, and their mean warp factor and amount of speech. */
    Row with(List<AdaptationTrials.Result> speakers) {
        return with(new Scorecard(speakers.stream()
                        .flatMap(each -> each.scores().lines().stream())
                        .toList()))
                .with(
                        "seconds",
                        speakers.stream()
                                .mapToDouble(AdaptationTrials.Result::seconds)
                                .average()
                                .orElse(Double.NaN),
                        1)
                .with(
                        "factor",
                        speakers.stream()
                                .mapToDouble(AdaptationTrials.Result::factor)
                                .filter(Double::isFinite)
                                .average()
                                .orElse(Double.NaN),
                        3);
    }

    /** The points of those rows that have both numbers. */
    static List<Plot.Point> points(List<Row> rows, Predicate<Row> wanted, ToDoubleFunction<Row> x, String yColumn) {
        return rows.stream()
                .filter(wanted)
                .map(row -> new Plot.Point(x.applyAsDouble(row), row.number(yColumn)))
                .filter(point -> Double.isFinite(point.x()) && Double.isFinite(point.y()))
                .toList();
    }
}
