package org.phonarbor.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Stroke;
import java.awt.geom.Line2D;
import java.util.Locale;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.axis.Axis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.block.BlockBorder;
import org.jfree.chart.plot.Plot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;

/** Gives every chart the same look. */
final class Charts {
    static final Stroke THIN = new BasicStroke(1);
    static final Stroke LINE = new BasicStroke(2, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
    static final Stroke DASHED =
            new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 3}, 0);

    private Charts() {}

    static NumberAxis axis(String label, Palette palette) {
        NumberAxis axis = new NumberAxis(label);
        axis.setAutoRangeIncludesZero(false);
        axis.setStandardTickUnits(NumberAxis.createStandardTickUnits(Locale.US));
        return styled(axis, palette);
    }

    static NumberAxis countAxis(String label, Palette palette) {
        NumberAxis axis = new NumberAxis(label);
        axis.setStandardTickUnits(NumberAxis.createIntegerTickUnits(Locale.US));
        return styled(axis, palette);
    }

    static <A extends Axis> A styled(A axis, Palette palette) {
        axis.setLabelFont(Palette.NORMAL);
        axis.setLabelPaint(palette.text());
        axis.setTickLabelFont(Palette.SMALL);
        axis.setTickLabelPaint(palette.muted());
        axis.setAxisLinePaint(palette.grid());
        axis.setTickMarkPaint(palette.grid());
        return axis;
    }

    static XYPlot styled(XYPlot plot, Palette palette) {
        plot.setDomainGridlinePaint(palette.grid());
        plot.setRangeGridlinePaint(palette.grid());
        plot.setDomainGridlineStroke(new BasicStroke(0.5f));
        plot.setRangeGridlineStroke(new BasicStroke(0.5f));
        plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
        blend(plot, palette);
        return plot;
    }

    static LegendItem legendLine(String label, Color colour, Stroke stroke) {
        return new LegendItem(label, null, null, null, new Line2D.Double(-10, 0, 10, 0), stroke, colour);
    }

    static JFreeChart chart(Plot plot, boolean withLegend, Palette palette) {
        blend(plot, palette);
        JFreeChart chart = new JFreeChart(null, Palette.NORMAL, plot, withLegend);
        chart.setBackgroundPaint(palette.background());
        if (withLegend) {
            LegendTitle legend = chart.getLegend();
            legend.setPosition(RectangleEdge.TOP);
            legend.setHorizontalAlignment(HorizontalAlignment.RIGHT);
            legend.setFrame(BlockBorder.NONE);
            legend.setBackgroundPaint(palette.background());
            legend.setItemPaint(palette.text());
            legend.setItemFont(Palette.NORMAL);
            legend.setItemLabelPadding(new RectangleInsets(2, 4, 2, 12));
        }
        return chart;
    }

    private static void blend(Plot plot, Palette palette) {
        plot.setBackgroundPaint(palette.background());
        plot.setOutlinePaint(palette.grid());
        plot.setNoDataMessageFont(Palette.NORMAL);
        plot.setNoDataMessagePaint(palette.muted());
    }
}
