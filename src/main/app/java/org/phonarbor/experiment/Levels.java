package org.phonarbor.experiment;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.Plot;

/** The level of the unadapted model, as a line across a plot. */
final class Levels {
    private Levels() {}

    static List<Plot.Series> under(List<Plot.Series> series, Optional<Row> unadapted, String column) {
        DoubleSummaryStatistics span = series.stream()
                .flatMap(each -> each.points().stream())
                .mapToDouble(Plot.Point::x)
                .summaryStatistics();
        return Stream.concat(
                        series.stream(),
                        unadapted.stream()
                                .map(row -> row.number(column))
                                .filter(level -> span.getCount() > 0 && Double.isFinite(level))
                                .map(level -> new Plot.Series(
                                        Messages.get("experiment.unadapted"),
                                        -1,
                                        Plot.Style.DASHED,
                                        List.of(
                                                new Plot.Point(span.getMin(), level),
                                                new Plot.Point(span.getMax(), level)))))
                .toList();
    }
}
