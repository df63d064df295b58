package org.phonarbor.figure;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.phonarbor.io.DataTable;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.Figure;
import org.phonarbor.plot.Palette;
import org.phonarbor.plot.Pen;
import org.phonarbor.tying.Forest;
import org.phonarbor.tying.TreeSite;

/** Where the tied states go: their number for each phone and state position, at one threshold. */
public final class StateGridFigure implements Figure {
    private static final int HEADER = 42;
    private static final double ROW = 19;
    private static final double MAX_GROUP = 150;

    private final Map<TreeSite, Integer> counts = new LinkedHashMap<>();
    private final List<String> phones;
    private final int positions;
    private final @Nullable TreeSite selected;

    public StateGridFigure(Forest forest, double threshold, @Nullable TreeSite selected) {
        this.selected = selected;
        forest.trees().forEach(tree -> counts.put(tree.site(), tree.stateCount(threshold)));
        phones = counts.keySet().stream().map(TreeSite::phone).distinct().toList();
        positions = counts.keySet().stream().mapToInt(TreeSite::position).max().orElse(0) + 1;
    }

    public Optional<TreeSite> siteAt(double x, double y, Dimension size) {
        return counts.keySet().stream()
                .filter(site -> cell(site.phone(), site.position(), size).contains(x, y))
                .findFirst();
    }

    @Override
    public Dimension preferredSize() {
        return new Dimension(520, (int) (HEADER + 4 + ROW * Math.ceil(phones.size() / 4.0)));
    }

    @Override
    public void draw(Graphics2D g, Dimension size, Palette palette) {
        Pen pen = new Pen(g, palette);
        pen.label(Messages.get("figure.grid"), 2, 13, 0);
        double most = counts.values().stream().mapToInt(Integer::intValue).max().orElse(1);
        counts.forEach((site, count) -> {
            Rectangle2D cell = cell(site.phone(), site.position(), size);
            double share = most == 1 ? 0 : (count - 1) / (most - 1);
            Rectangle2D inner = new Rectangle2D.Double(
                    cell.getX() + 0.5, cell.getY() + 0.5, cell.getWidth() - 1, cell.getHeight() - 1);
            pen.fill(inner, palette.faded(palette.series(0), 0.08 + 0.92 * share));
            Color ink = share > 0.6 ? palette.background() : palette.text();
            double y = cell.getCenterY();
            pen.fitted(count.toString(), cell.getCenterX(), y, cell.getWidth() - 2, Palette.SMALL, ink);
            if (cell.getY() == HEADER) {
                pen.note(Integer.toString(site.position() + 2), cell.getCenterX(), HEADER - 8, 0.5);
            }
            if (site.position() == 0) {
                double x = cell.getX() - 0.65 * cell.getWidth();
                pen.fitted(site.phone(), x, y, 1.2 * cell.getWidth(), Palette.SMALL, palette.text());
            }
        });
        if (selected != null && counts.containsKey(selected)) {
            pen.stroke(cell(selected.phone(), selected.position(), size), palette.series(1), 2.5);
        }
    }

    /** Phones run down, in as many groups of columns as the room calls for. */
    private Rectangle2D cell(String phone, int position, Dimension size) {
        double height = Math.max(ROW, size.height - HEADER - 2.0);
        int groups = (int) Math.max(1, Math.min(Math.ceil(phones.size() * ROW / height), size.width / 72.0));
        int rows = (phones.size() + groups - 1) / groups;
        double groupWidth = Math.min(MAX_GROUP, (size.width - 2.0) / groups);
        double width = groupWidth / (positions + 1.4);
        double rowHeight = Math.min(1.4 * ROW, height / rows);
        int group = phones.indexOf(phone) / rows;
        double top = HEADER + phones.indexOf(phone) % rows * rowHeight;
        return new Rectangle2D.Double(group * groupWidth + (1.4 + position) * width, top, width, rowHeight);
    }

    @Override
    public DataTable data() {
        return DataTable.of(
                "phone,state,tied_states",
                counts.entrySet().stream()
                        .map(count ->
                                List.of(count.getKey().phone(), count.getKey().position() + 2, count.getValue())));
    }
}
