package org.phonarbor.figure;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.phonarbor.adapt.WarpEstimate;
import org.phonarbor.adapt.WarpOptions;
import org.phonarbor.io.DataTable;
import org.phonarbor.io.Decimals;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.ColourMap;
import org.phonarbor.plot.Figure;
import org.phonarbor.plot.Palette;
import org.phonarbor.plot.Pen;
import org.phonarbor.study.CorrelationStudy;

/**
 * A square matrix as a heat map, with its scale.
 *
 * @param names those of the rows, which are those of the columns too
 * @param signed whether values below zero occur; if not, the colours follow the square root, so that small ones show
 */
public record MatrixFigure(
        String title, String rowLabel, String columnLabel, List<String> names, SimpleMatrix values, boolean signed)
        implements Figure {
    private static final int LEFT = 50;
    private static final int TOP = 26;
    private static final int BOTTOM = 38;
    private static final int RIGHT = 58;

    /** The matrix B that warps cepstra by a speaker's factor. */
    public static MatrixFigure ofWarp(WarpOptions options, WarpEstimate estimate) {
        SimpleMatrix matrix = options.warpOf(estimate.method()).spectralMatrix(estimate.factor());
        return new MatrixFigure(
                Messages.get("adapt.plot.matrix", estimate.factor()),
                Messages.get("adapt.plot.warped"),
                Messages.get("adapt.plot.original"),
                options.analysis().valueNames().subList(0, matrix.getNumRows()),
                matrix,
                true);
    }

    /** The code bigram that constrains a state. */
    public static MatrixFigure ofBigram(CorrelationStudy study, int state, int stream) {
        SimpleMatrix bigram = study.bigram(state, stream);
        String title = Messages.get("correlation.plot.bigram", study.tableOf(state));
        List<String> codes = IntStream.rangeClosed(1, bigram.getNumRows())
                .mapToObj(Integer::toString)
                .toList();
        String earlier = Messages.get("correlation.earlierCode");
        return new MatrixFigure(title, earlier, Messages.get("correlation.code"), codes, bigram, false);
    }

    @Override
    public void draw(Graphics2D g, Dimension size, Palette palette) {
        Pen pen = new Pen(g, palette);
        int count = names.size();
        int side = Math.max(10, Math.min(size.width - LEFT - RIGHT, size.height - TOP - BOTTOM));
        Rectangle area = new Rectangle(LEFT + (size.width - LEFT - RIGHT - side) / 2, TOP, side, side);
        double most = Math.max(values.elementMaxAbs(), Double.MIN_NORMAL);
        ColourMap colours = signed ? ColourMap.signed(palette) : ColourMap.SEQUENTIAL;
        // A printed figure would blur one pixel per cell.
        int zoom = Math.max(1, 512 / count);
        BufferedImage cells = new BufferedImage(count * zoom, count * zoom, BufferedImage.TYPE_INT_RGB);
        for (int at = 0; at < cells.getWidth() * cells.getHeight(); at++) {
            int x = at % cells.getWidth();
            int y = at / cells.getWidth();
            double share = values.get(y / zoom, x / zoom) / most;
            cells.setRGB(x, y, colours.rgb(signed ? (share + 1) / 2 : Math.sqrt(share)));
        }
        pen.image(cells, area, count > side);
        pen.stroke(area, palette.grid(), 1);
        pen.fitted(title, size.width / 2.0, 12, size.width - 60, Pen.BOLD, palette.text());
        drawAxes(pen, area);
        drawScale(pen, new Rectangle(area.x + side + 10, TOP, 10, side), colours, most);
    }

    private void drawAxes(Pen pen, Rectangle area) {
        double cell = area.getWidth() / names.size();
        for (int i = 0; i < names.size(); i += (int) Math.ceil(30 / cell)) {
            pen.note(names.get(i), area.x - 4, area.y + (i + 0.5) * cell, 1);
            pen.note(names.get(i), area.x + (i + 0.5) * cell, area.getMaxY() + 10, 0.5);
        }
        pen.label(columnLabel, area.getCenterX(), area.getMaxY() + 27, 0.5);
        Color ink = pen.palette().text();
        pen.upright(rowLabel, area.x - 40, area.getCenterY(), 0.5, Palette.NORMAL, ink);
    }

    private void drawScale(Pen pen, Rectangle bar, ColourMap colours, double most) {
        pen.image(colours.bar(bar.height), bar, false);
        List<Double> labels = signed ? List.of(most, 0.0, -most) : List.of(most, most / 4, 0.0);
        for (int i = 0; i < labels.size(); i++) {
            String value = Decimals.plain(Decimals.rounded(labels.get(i), 2));
            pen.note(value, bar.getMaxX() + 4, bar.y + 5 + i * (bar.height - 10) / 2.0, 0);
        }
    }

    @Override
    public DataTable data() {
        return DataTable.of(
                "row,column,value",
                IntStream.range(0, values.getNumElements())
                        .mapToObj(at ->
                                List.of(names.get(at / names.size()), names.get(at % names.size()), values.get(at))));
    }

    @Override
    public Dimension preferredSize() {
        return new Dimension(520, 476);
    }
}
