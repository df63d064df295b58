package org.phonarbor.plot;

import java.awt.Dimension;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.phonarbor.io.DataTable;

/** Several figures in rows, which share the height evenly, as each row's figures share its width. */
public record PanelsFigure(List<List<Figure>> rows) implements Figure {
    @Override
    public void draw(Graphics2D g, Dimension size, Palette palette) {
        int height = size.height / rows.size();
        for (int row = 0; row < rows.size(); row++) {
            List<Figure> figures = rows.get(row);
            int width = size.width / figures.size();
            for (int column = 0; column < figures.size(); column++) {
                Graphics2D cell = (Graphics2D) g.create(column * width, row * height, width, height);
                figures.get(column).draw(cell, new Dimension(width, height), palette);
                cell.dispose();
            }
        }
    }

    /** The panels are numbered from 1. A panel leaves empty the columns that it does not have. */
    @Override
    public DataTable data() {
        List<DataTable> tables =
                rows.stream().flatMap(List::stream).map(Figure::data).toList();
        List<String> columns = tables.stream()
                .flatMap(table -> table.columns().stream())
                .distinct()
                .toList();
        List<List<Object>> all = new ArrayList<>();
        for (int panel = 1; panel <= tables.size(); panel++) {
            for (Map<String, Object> row : tables.get(panel - 1).toMaps()) {
                all.add(Stream.concat(Stream.of(panel), columns.stream().map(column -> row.getOrDefault(column, "")))
                        .toList());
            }
        }
        return new DataTable(Stream.concat(Stream.of("panel"), columns.stream()).toList(), all);
    }

    @Override
    public Dimension preferredSize() {
        return new Dimension(900, 200 + 180 * rows.size());
    }
}
