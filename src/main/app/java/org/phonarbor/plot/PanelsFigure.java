package org.phonarbor.plot;

import java.awt.Dimension;
import java.util.List;

/** Any figures in rows. */
public record PanelsFigure(List<List<Figure>> rows) implements Panels {
    public static Figure beside(Figure... figures) {
        return new PanelsFigure(List.of(List.of(figures)));
    }

    /** One figure across the top, and the others side by side under it. */
    public static Figure above(Figure top, Figure... below) {
        return new PanelsFigure(List.of(List.of(top), List.of(below)));
    }

    @Override
    public Dimension preferredSize() {
        return new Dimension(900, 200 + 180 * rows.size());
    }
}
