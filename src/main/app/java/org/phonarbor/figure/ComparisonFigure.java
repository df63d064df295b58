package org.phonarbor.figure;

import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.phonarbor.experiment.Comparison;
import org.phonarbor.io.DataTable;
import org.phonarbor.plot.Figure;
import org.phonarbor.plot.Palette;
import org.phonarbor.plot.Plot;
import org.phonarbor.plot.PlotFigure;

/** An experiment's plots, two to a row. */
public record ComparisonFigure(Comparison comparison) implements Figure {
    private static final int ROW_HEIGHT = 340;

    @Override
    public void draw(Graphics2D g, Dimension size, Palette palette) {
        List<Plot> plots = comparison.plots();
        double width = size.getWidth() / Math.min(2, plots.size());
        double height = size.getHeight() / rows();
        for (int i = 0; i < plots.size(); i++) {
            int row = i / 2;
            new PlotFigure(plots.get(i))
                    .chart(palette)
                    .draw(g, new Rectangle2D.Double(i % 2 * width, row * height, width, height));
        }
    }

    @Override
    public DataTable data() {
        return new DataTable(comparison.experiment().columns(), comparison.cells());
    }

    @Override
    public Dimension preferredSize() {
        return new Dimension(1000, ROW_HEIGHT * rows() + 60);
    }

    private int rows() {
        return (comparison.plots().size() + 1) / 2;
    }
}
