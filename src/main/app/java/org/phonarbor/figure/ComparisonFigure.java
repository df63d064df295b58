package org.phonarbor.figure;

import java.awt.Dimension;
import java.util.ArrayList;
import java.util.List;
import org.phonarbor.experiment.Comparison;
import org.phonarbor.io.DataTable;
import org.phonarbor.plot.Figure;
import org.phonarbor.plot.Panels;
import org.phonarbor.plot.PlotFigure;

/** An experiment's plots, two to a row. */
public record ComparisonFigure(Comparison comparison) implements Panels {
    private static final int ROW_HEIGHT = 340;

    @Override
    public List<List<Figure>> rows() {
        List<Figure> plots =
                comparison.plots().stream().<Figure>map(PlotFigure::new).toList();
        List<List<Figure>> rows = new ArrayList<>();
        for (int first = 0; first < plots.size(); first += 2) {
            rows.add(plots.subList(first, Math.min(first + 2, plots.size())));
        }
        return rows;
    }

    @Override
    public DataTable data() {
        return new DataTable(comparison.experiment().columns(), comparison.cells());
    }

    @Override
    public Dimension preferredSize() {
        return new Dimension(1000, ROW_HEIGHT * rows().size() + 60);
    }
}
