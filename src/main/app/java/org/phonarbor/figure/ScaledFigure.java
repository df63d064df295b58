package org.phonarbor.figure;

import java.awt.Dimension;
import java.awt.Graphics2D;
import org.phonarbor.io.DataTable;
import org.phonarbor.plot.Figure;
import org.phonarbor.plot.Palette;

/** A figure with its text and lines enlarged, for a projector. */
public record ScaledFigure(Figure figure, double scale) implements Figure {
    /** The size at which the figure is drawn before it is enlarged. */
    public Dimension inner(Dimension size) {
        return new Dimension((int) (size.width / scale), (int) (size.height / scale));
    }

    @Override
    public void draw(Graphics2D g, Dimension size, Palette palette) {
        g.scale(scale, scale);
        figure.draw(g, inner(size), palette);
    }

    @Override
    public DataTable data() {
        return figure.data();
    }
}
