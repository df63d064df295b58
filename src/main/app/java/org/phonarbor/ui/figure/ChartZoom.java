package org.phonarbor.ui.figure;

import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.data.Range;

/**
 * The part of each of a chart's axes that is in view. Nothing beyond what the figure shows can be brought into view.
 */
final class ChartZoom {
    private static final Range WHOLE = new Range(0, 1);
    private static final double SMALLEST_SHARE = 0.005;

    private final List<Span> spans = new ArrayList<>();

    /** An axis, and the range that the figure gave it. */
    private record Span(ValueAxis axis, Range whole) {
        /** What is in view, in shares of the whole. JFreeChart-FX asks for everything by an automatic range. */
        Range shown() {
            return axis.isAutoRange() ? WHOLE : new Range(shareOf(axis.getLowerBound()), shareOf(axis.getUpperBound()));
        }

        void show(double middle, double wanted) {
            double length = Math.max(SMALLEST_SHARE, Math.min(1, wanted));
            double from = Math.max(0, Math.min(1 - length, middle - length / 2));
            axis.setRange(length > 1 - 1e-9 ? whole : new Range(valueAt(from), valueAt(from + length)), true, false);
        }

        private double shareOf(double value) {
            return axis instanceof LogAxis
                    ? Math.log(value / whole.getLowerBound()) / Math.log(whole.getUpperBound() / whole.getLowerBound())
                    : (value - whole.getLowerBound()) / whole.getLength();
        }

        private double valueAt(double share) {
            return axis instanceof LogAxis
                    ? whole.getLowerBound() * Math.pow(whole.getUpperBound() / whole.getLowerBound(), share)
                    : whole.getLowerBound() + share * whole.getLength();
        }
    }

    ChartZoom(List<ValueAxis> axes) {
        for (ValueAxis axis : axes) {
            spans.add(new Span(axis, axis.getRange()));
            axis.setRange(axis.getRange(), true, false);
        }
    }

    /** A chart with the same axes as the one before it stays zoomed in, as while its marker is dragged. */
    void follow(ChartZoom before) {
        if (labels().equals(before.labels())) {
            for (int i = 0; i < spans.size(); i++) {
                Range shown = before.spans.get(i).shown();
                spans.get(i).show(shown.getCentralValue(), shown.getLength());
            }
        }
    }

    /** Makes each axis so many times as long about its middle, as far as the figure reaches. */
    void resize(double factor) {
        spans.forEach(span ->
                span.show(span.shown().getCentralValue(), factor * span.shown().getLength()));
    }

    /** Moves the axes by shares of what is in view. */
    void pan(double right, double up) {
        for (Span span : spans) {
            boolean across = ((XYPlot) span.axis.getPlot()).getDomainAxisIndex(span.axis) >= 0;
            Range shown = span.shown();
            span.show(shown.getCentralValue() + (across ? right : up) * shown.getLength(), shown.getLength());
        }
    }

    boolean isZoomed() {
        return spans.stream().anyMatch(span -> !span.axis.getRange().equals(span.whole));
    }

    private List<String> labels() {
        return spans.stream().map(span -> span.axis.getLabel()).toList();
    }
}
