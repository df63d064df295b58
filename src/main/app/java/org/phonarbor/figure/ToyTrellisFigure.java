package org.phonarbor.figure;

import java.awt.Dimension;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.stream.IntStream;
import javafx.scene.control.Cell;
import org.phonarbor.hmm.FullTrellis;
import org.phonarbor.io.Decimals;
import org.phonarbor.math.LogMath;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.Palette;
import org.phonarbor.plot.Pen;

/** A trellis that is small enough for every cell to show its number. */
public record ToyTrellisFigure(Shown shown, String symbols) implements TrellisPicture {
    private static final int LEFT = 64;
    private static final int TOP = 50;
    private static final double CELL_HEIGHT = 34;

    @Override
    public void draw(Graphics2D g, Dimension size, Palette palette) {
        Pen pen = new Pen(g, palette);
        FullTrellis trellis = shown.trellis();
        for (int t = 0; t < trellis.frames(); t++) {
            double x = boxOf(t, 1, size).getCenterX();
            pen.text("t = " + (t + 1), x, 14, 0.5, Palette.NORMAL, palette.muted());
            pen.text(symbols.substring(t, t + 1), x, 36, 0.5, Pen.BOLD.deriveFont(18f), palette.text());
            for (int node = 1; t > 0 && node <= trellis.nodes(); node++) {
                for (int source : trellis.arcsInto(node).tailMap(1).keySet()) {
                    arc(pen, t, source, node, size);
                }
            }
        }
        for (int node = 1; node <= trellis.nodes(); node++) {
            double y = boxOf(0, node, size).getCenterY();
            pen.label(Messages.get("figure.stateNumber", node), 4, y, 0);
            for (int t = 0; t < trellis.frames(); t++) {
                cell(pen, t, node, size);
            }
        }
    }

    @Override
    public Cell cellAt(double x, double y, Dimension size) {
        FullTrellis trellis = shown.trellis();
        int frame = (int) Math.min(trellis.frames() - 1, (x - LEFT) * trellis.frames() / (size.width - LEFT));
        int row = (int) Math.min(trellis.nodes() - 1, (y - TOP) * trellis.nodes() / (size.height - TOP));
        return new Cell(Math.max(0, frame), 1 + Math.max(0, row));
    }

    @Override
    public Dimension preferredSize() {
        return new Dimension(760, 320);
    }

    /** The arcs that the chosen cell sums over stand out, and so does the best path. */
    private void arc(Pen pen, int t, int source, int node, Dimension size) {
        FullTrellis trellis = shown.trellis();
        Rectangle2D from = boxOf(t - 1, source, size);
        Rectangle2D to = boxOf(t, node, size);
        Palette palette = pen.palette();
        boolean onPath = shown.hasPath() && trellis.pathAt(t - 1) == source && trellis.pathAt(t) == node;
        Cell sum = shown.table() == FullTrellis.Table.BACKWARD ? new Cell(t - 1, source) : new Cell(t, node);
        boolean summed =
                shown.table() != FullTrellis.Table.POSTERIOR && shown.chosen().equals(sum);
        pen.stroke(
                new Line2D.Double(from.getMaxX(), from.getCenterY(), to.getX(), to.getCenterY()),
                onPath ? palette.series(2) : summed ? palette.series(1) : palette.grid(),
                onPath || summed ? 3 : 1.2);
        if (summed) {
            String probability = Decimals.ofLogarithm(trellis.arcsInto(node).getOrDefault(source, LogMath.LOG_ZERO));
            double x = (from.getMaxX() + to.getX()) / 2 + (source == node ? 0 : 8);
            double y = (from.getCenterY() + to.getCenterY()) / 2 - 10;
            pen.text(probability, x, y, source == node ? 0.5 : 0, Pen.BOLD, palette.text());
        }
    }

    private void cell(Pen pen, int t, int node, Dimension size) {
        Palette palette = pen.palette();
        Rectangle2D box = boxOf(t, node, size);
        Shape shape = Pen.rounded(box);
        double value = shown.trellis().value(shown.table(), t, node);
        double largest = IntStream.rangeClosed(1, shown.trellis().nodes())
                .mapToDouble(each -> shown.trellis().value(shown.table(), t, each))
                .max()
                .orElseThrow();
        boolean chosen = shown.chosen().equals(new Cell(t, node));
        double strength = shown.hasReached(t) ? 0.06 + 0.34 * Math.exp(value - largest) : 0;
        pen.fill(shape, palette.faded(palette.series(0), strength));
        pen.stroke(shape, chosen ? palette.series(1) : palette.grid(), chosen ? 3 : 1);
        if (shown.hasReached(t)) {
            String number = Decimals.ofLogarithm(value);
            Font font = Palette.NORMAL.deriveFont(14f);
            pen.fitted(number, box.getCenterX(), box.getCenterY(), box.getWidth() - 6, font, palette.text());
        }
    }

    private Rectangle2D boxOf(int t, int node, Dimension size) {
        double column = (size.getWidth() - LEFT) / shown.trellis().frames();
        double row = (size.getHeight() - TOP) / shown.trellis().nodes();
        double width = Math.min(90, 0.66 * column);
        double top = TOP + (node - 0.5) * row - CELL_HEIGHT / 2;
        return new Rectangle2D.Double(LEFT + (t + 0.5) * column - width / 2, top, width, CELL_HEIGHT);
    }
}
