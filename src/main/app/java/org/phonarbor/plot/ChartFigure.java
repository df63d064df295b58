package org.phonarbor.plot;

import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import org.jfree.chart.JFreeChart;

/** A figure that is a JFreeChart chart. */
public interface ChartFigure extends Figure {
    JFreeChart chart(Palette palette);

    @Override
    default void draw(Graphics2D g, Dimension size, Palette palette) {
        chart(palette).draw(g, new Rectangle(size));
    }
}
