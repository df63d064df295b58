package org.phonarbor.experiment;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.phonarbor.io.Decimals;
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
        List<Scorecard.Line> lines = new ArrayList<>();
        speakers.forEach(each -> lines.addAll(each.scores().lines()));
        DoubleStream seconds = speakers.stream().mapToDouble(AdaptationTrials.Result::seconds);
        DoubleStream factors = speakers.stream().mapToDouble(AdaptationTrials.Result::factor);
        return with(new Scorecard(lines))
                .with("seconds", seconds.average().orElse(Double.NaN), 1)
                .with("factor", factors.filter(Double::isFinite).average().orElse(Double.NaN), 3);
    }
}
