package org.phonarbor.plot;

import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.phonarbor.io.DataTable;

/** A figure made of others in rows, which share the height evenly, as each row's figures share its width. */
public interface Panels extends Figure {
    List<List<Figure>> rows();

    /** The figures, row after row. */
    default List<Figure> panels() {
        return rows().stream().flatMap(List::stream).toList();
    }

    /** Where each of the {@link #panels} lies. */
    default List<Rectangle> areas(Dimension size) {
        List<List<Figure>> rows = rows();
        List<Rectangle> areas = new ArrayList<>();
        for (int row = 0; row < rows.size(); row++) {
            int height = size.height / rows.size();
            int width = size.width / Math.max(1, rows.get(row).size());
            for (int column = 0; column < rows.get(row).size(); column++) {
                areas.add(new Rectangle(column * width, row * height, width, height));
            }
        }
        return areas;
    }

    @Override
    default void draw(Graphics2D g, Dimension size, Palette palette) {
        List<Figure> panels = panels();
        List<Rectangle> areas = areas(size);
        for (int i = 0; i < panels.size(); i++) {
            Rectangle area = areas.get(i);
            Graphics2D cell = (Graphics2D) g.create(area.x, area.y, area.width, area.height);
            panels.get(i).draw(cell, area.getSize(), palette);
            cell.dispose();
        }
    }

    /** The panels are numbered from 1. A panel leaves empty the columns that it does not have. */
    @Override
    default DataTable data() {
        List<DataTable> tables = panels().stream().map(Figure::data).toList();
        Set<String> columns = new LinkedHashSet<>(List.of("panel"));
        tables.forEach(table -> columns.addAll(table.columns()));
        List<List<Object>> all = new ArrayList<>();
        for (int panel = 1; panel <= tables.size(); panel++) {
            for (Map<String, Object> row : tables.get(panel - 1).toMaps()) {
                row.put("panel", panel);
                all.add(columns.stream().map(name -> row.getOrDefault(name, "")).toList());
            }
        }
        return new DataTable(List.copyOf(columns), all);
    }
}
