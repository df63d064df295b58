package org.phonarbor.plot;

import java.awt.Dimension;
import java.awt.Graphics2D;
import org.phonarbor.io.DataTable;

/** A figure of a size of its own, scaled and then moved to {@code x}, {@code y}. */
public record FramedFigure(Figure figure, Dimension own, double scale, double x, double y) implements Figure {
    @Override
    public void draw(Graphics2D g, Dimension size, Palette palette) {
        g.translate(x, y);
        g.scale(scale, scale);
        figure.draw(g, own, palette);
    }

    @Override
    public DataTable data() {
        return figure.data();
    }
}
