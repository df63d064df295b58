package org.phonarbor.plot;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.Tick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.Range;

/** The axes of all charts. */
public final class Axes {
    /** A label nearer than this to the right edge ends at its tick, or it would be cut off. */
    private static final double EDGE_ROOM = 16;

    private Axes() {}

    public static NumberAxis linear(String label) {
        NumberAxis axis = new RoomyAxis(label, Double.MIN_NORMAL);
        axis.setAutoRangeIncludesZero(false);
        return axis;
    }

    public static NumberAxis linear(String label, double low, double high) {
        NumberAxis axis = linear(label);
        axis.setRange(low, high);
        return axis;
    }

    public static NumberAxis count(String label) {
        return new RoomyAxis(label, 1);
    }

    /** With no {@code ticks}, they lie at 1, 2 and 5 times the powers of ten. Given ones are in order. */
    public static LogAxis log(String label, List<Double> ticks) {
        LogAxis axis = new LogAxis(label) {
            @Override
            public List<Tick> refreshTicks(Graphics2D g, AxisState state, Rectangle2D area, RectangleEdge edge) {
                List<Tick> shown = new ArrayList<>();
                for (double value : ticks.isEmpty() ? roundValues(getRange(), area.getWidth()) : ticks) {
                    boolean atEdge = area.getMaxX() - valueToJava2D(value, area, edge) < EDGE_ROOM;
                    TextAnchor below = atEdge && ticks.isEmpty() ? TextAnchor.TOP_RIGHT : TextAnchor.TOP_CENTER;
                    TextAnchor anchor = RectangleEdge.isTopOrBottom(edge) ? below : TextAnchor.CENTER_RIGHT;
                    if (getRange().contains(value)) {
                        shown.add(new NumberTick(value, Pen.brief(value), anchor, TextAnchor.CENTER, 0));
                    }
                }
                return shown;
            }
        };
        if (!ticks.isEmpty()) {
            axis.setRange(ticks.get(0) / 1.15, ticks.get(ticks.size() - 1) * 1.15);
        }
        return axis;
    }

    public static LogAxis log(String label, double low, double high) {
        LogAxis axis = log(label, List.of());
        axis.setRange(low, high);
        return axis;
    }

    /** Names at 0, 1, 2 and so on, turned upright if there are more than {@code mostLevel}. */
    public static SymbolAxis named(String label, List<String> names, int mostLevel) {
        SymbolAxis axis = new SymbolAxis(label, names.toArray(String[]::new));
        axis.setGridBandsVisible(false);
        axis.setVerticalTickLabels(names.size() > mostLevel);
        axis.setRange(-0.5, Math.max(1, names.size()) - 0.5);
        return axis;
    }

    /** An axis that is zoomed in to less than a power of ten gets even steps, or it might have no tick. */
    private static List<Double> roundValues(Range range, double width) {
        List<Double> values = new ArrayList<>();
        double decades = Math.log10(range.getUpperBound() / range.getLowerBound());
        if (decades < 1) {
            double step = Pen.roundStep(range.getLength() / 6);
            for (int n = (int) (range.getLowerBound() / step); n * step <= range.getUpperBound(); n++) {
                values.add(n * step);
            }
            return values;
        }
        int first = (int) Math.floor(Math.log10(range.getLowerBound()));
        for (int power = first; power <= first + decades + 1; power++) {
            for (int factor : width / decades > 130 ? List.of(1, 2, 5) : List.of(1)) {
                values.add(factor * Math.pow(10, power));
            }
        }
        return values;
    }
    /** An axis with round ticks well apart; JFreeChart's own packs in as many as fit. */
    private static final class RoomyAxis extends NumberAxis {
        private static final long serialVersionUID = 1L;

        private final double minStep;

        RoomyAxis(String label, double minStep) {
            super(label);
            this.minStep = minStep;
        }

        /** Points of one value would get a range so narrow that every tick reads the same. */
        @Override
        protected void autoAdjustRange() {
            super.autoAdjustRange();
            double middle = getRange().getCentralValue();
            if (getRange().getLength() < 1e-6 * Math.max(1, Math.abs(middle))) {
                double reach = Math.max(1, 0.05 * Math.abs(middle));
                setRange(new Range(middle - reach, middle + reach), false, false);
            }
        }

        @Override
        protected void selectAutoTickUnit(Graphics2D g, Rectangle2D area, RectangleEdge edge) {
            double ticks = RectangleEdge.isTopOrBottom(edge) ? area.getWidth() / 46 : area.getHeight() / 20;
            double step = Pen.roundStep(Math.max(minStep, getRange().getLength() / Math.max(2, Math.min(14, ticks))));
            DecimalFormat format = new DecimalFormat("#,##0.#####", DecimalFormatSymbols.getInstance(Locale.US));
            setTickUnit(new NumberTickUnit(step, format), false, false);
        }
    }
}
