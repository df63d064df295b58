package org.phonarbor.figure;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.io.DataTable;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.Figure;
import org.phonarbor.plot.Palette;
import org.phonarbor.plot.Pen;
import org.phonarbor.score.Scorecard;

/**
 * The confusion matrix: references down the side and hypotheses along the top, with a row for insertions and a column
 * for deletions. Where there is no room for every token, it keeps those with the most errors.
 */
public final class ConfusionFigure implements Figure {
    private static final double MIN_CELL = 13;
    private static final double MAX_CELL = 34;
    private static final int TITLE = 20;
    private static final double LETTER_WIDTH = 7.2;

    private final Map<Scorecard.Cell, Integer> counts = new LinkedHashMap<>();
    private final List<String> worstFirst;
    private final Scorecard.@Nullable Cell selected;

    /** The tokens that are shown, with the empty one last, and where their cells lie. */
    private record Grid(List<String> tokens, double left, double top, double width, double height) {
        Rectangle2D cell(int row, int column) {
            return new Rectangle2D.Double(left + column * width, top + row * height, width, height);
        }
    }

    public ConfusionFigure(
            Map<Scorecard.Cell, List<Scorecard.Instance>> confusions, Scorecard.@Nullable Cell selected) {
        this.selected = selected;
        Map<String, Integer> errors = new TreeMap<>();
        confusions.forEach((cell, instances) -> {
            counts.put(cell, instances.size());
            Stream.of(cell.reference(), cell.hypothesis())
                    .filter(token -> !token.isEmpty())
                    .forEach(token -> errors.merge(token, cell.isError() ? instances.size() : 0, Integer::sum));
        });
        worstFirst = errors.keySet().stream()
                .sorted(Comparator.comparingInt(token -> -errors.getOrDefault(token, 0)))
                .toList();
    }

    /** The cell at a point, if anything fell into it. */
    public Optional<Scorecard.Cell> cellAt(double x, double y, Dimension size) {
        Grid grid = gridFor(size);
        int row = (int) Math.floor((y - grid.top) / grid.height);
        int column = (int) Math.floor((x - grid.left) / grid.width);
        return Math.min(row, column) < 0 || Math.max(row, column) >= grid.tokens.size()
                ? Optional.empty()
                : Optional.of(new Scorecard.Cell(grid.tokens.get(row), grid.tokens.get(column)))
                        .filter(counts::containsKey);
    }

    @Override
    public Dimension preferredSize() {
        return new Dimension(820, 780);
    }

    @Override
    public void draw(Graphics2D g, Dimension size, Palette palette) {
        Pen pen = new Pen(g, palette);
        Grid grid = gridFor(size);
        int shown = grid.tokens.size() - 1;
        String title = shown < worstFirst.size() ? "figure.confusions.some" : "figure.confusions.all";
        pen.label(Messages.get(title, shown, worstFirst.size()), 2, 10, 0);
        double most = counts.entrySet().stream()
                .filter(cell -> cell.getKey().isError())
                .mapToInt(Map.Entry::getValue)
                .max()
                .orElse(1);
        for (int row = 0; row <= shown; row++) {
            drawLabels(pen, grid, row);
            for (int column = 0; column <= shown; column++) {
                Scorecard.Cell cell = new Scorecard.Cell(grid.tokens.get(row), grid.tokens.get(column));
                drawCell(pen, cell, grid.cell(row, column), most);
            }
        }
        if (selected != null
                && grid.tokens.contains(selected.reference())
                && grid.tokens.contains(selected.hypothesis())) {
            Rectangle2D chosen =
                    grid.cell(grid.tokens.indexOf(selected.reference()), grid.tokens.indexOf(selected.hypothesis()));
            pen.stroke(chosen, palette.text(), 2);
        }
    }

    private void drawCell(Pen pen, Scorecard.Cell cell, Rectangle2D area, double most) {
        Palette palette = pen.palette();
        int count = counts.getOrDefault(cell, 0);
        double strength = cell.isError() ? 0.15 + 0.85 * Math.sqrt(count / most) : 0.2;
        pen.fill(
                new Rectangle2D.Double(area.getX() + 0.5, area.getY() + 0.5, area.getWidth() - 1, area.getHeight() - 1),
                count == 0 ? palette.band() : palette.faded(palette.series(cell.isError() ? 1 : 0), strength));
        if (count > 0) {
            Color ink = strength > 0.7 ? palette.background() : palette.text();
            pen.fitted(
                    Integer.toString(count), area.getCenterX(), area.getCenterY(), area.getWidth(), Palette.SMALL, ink);
        }
    }

    private static void drawLabels(Pen pen, Grid grid, int index) {
        String token = grid.tokens.get(index);
        Color colour = token.isEmpty() ? pen.palette().muted() : pen.palette().text();
        Rectangle2D diagonal = grid.cell(index, index);
        String row = token.isEmpty() ? Messages.get("figure.inserted") : token;
        String column = token.isEmpty() ? Messages.get("figure.deleted") : token;
        pen.text(row, grid.left - 4, diagonal.getCenterY(), 1, Palette.SMALL, colour);
        pen.upright(column, diagonal.getCenterX(), grid.top - 4, 0, Palette.SMALL, colour);
    }

    private Grid gridFor(Dimension size) {
        int longest =
                worstFirst.stream().limit(60).mapToInt(String::length).max().orElse(0);
        double margin = 8 + LETTER_WIDTH * Math.max(7, Math.min(14, longest));
        double width = size.width - margin - 4;
        double height = size.height - margin - TITLE - 4;
        int room = (int) Math.max(1, Math.min(width, height) / MIN_CELL - 1);
        Stream<String> chosen = selected == null ? Stream.of() : Stream.of(selected.reference(), selected.hypothesis());
        Stream<String> wanted = Stream.concat(chosen.filter(worstFirst::contains), worstFirst.stream());
        List<String> tokens =
                new ArrayList<>(wanted.distinct().limit(room).sorted().toList());
        tokens.add("");
        double cellWidth = Math.min(MAX_CELL, width / tokens.size());
        return new Grid(tokens, margin, margin + TITLE, cellWidth, Math.min(MAX_CELL, height / tokens.size()));
    }

    @Override
    public DataTable data() {
        return DataTable.of(
                "said,heard,count",
                counts.entrySet().stream()
                        .map(cell ->
                                List.of(cell.getKey().reference(), cell.getKey().hypothesis(), cell.getValue())));
    }
}
