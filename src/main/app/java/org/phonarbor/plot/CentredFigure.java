package org.phonarbor.plot;

import java.awt.Dimension;
import java.awt.Graphics2D;
import org.phonarbor.io.DataTable;

/** A figure that is centred, and at most a little larger than its preferred size. */
public record CentredFigure(Figure figure) implements Figure {
    private static final double MAX_ENLARGEMENT = 1.25;

    @Override
    public void draw(Graphics2D g, Dimension size, Palette palette) {
        Dimension natural = figure.preferredSize();
        double scale =
                Math.min(MAX_ENLARGEMENT, Math.min(size.getWidth() / natural.width, size.getHeight() / natural.height));
        g.translate((size.width - scale * natural.width) / 2, (size.height - scale * natural.height) / 2);
        g.scale(scale, scale);
        figure.draw(g, natural, palette);
    }

    @Override
    public DataTable data() {
        return figure.data();
    }
}
