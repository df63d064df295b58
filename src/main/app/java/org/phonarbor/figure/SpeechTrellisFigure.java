package org.phonarbor.figure;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javafx.scene.control.Cell;
import org.phonarbor.audio.Audio;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.Spectrogram;
import org.phonarbor.hmm.FullTrellis;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.ColourMap;
import org.phonarbor.plot.Palette;
import org.phonarbor.plot.Pen;

/**
 * An utterance's trellis under its spectrogram. A cell's brightness is relative to its frame's largest value.
 *
 * @param audio at the analysis's rate
 * @param phones the utterance's phones, which all have the same number of nodes
 * @param withCursor whether the chosen cell is marked
 */
public record SpeechTrellisFigure(
        Shown shown, Audio audio, Analysis.Frames frames, List<String> phones, boolean withCursor)
        implements TrellisPicture {
    private static final int LEFT = 52;
    private static final int RIGHT = 28;
    private static final int TOP = 20;
    private static final int BOTTOM = 32;
    private static final double SOUND_SHARE = 0.3;
    private static final double DECIBELS = 60;

    /** A cell this far below its frame's largest, in natural logarithms, is dark. */
    private static final double LOG_RANGE = 150;

    @Override
    public void draw(Graphics2D g, Dimension size, Palette palette) {
        Pen pen = new Pen(g, palette);
        Rectangle2D cells = cellsIn(size);
        Rectangle2D sound = new Rectangle2D.Double(LEFT, TOP, cells.getWidth(), cells.getY() - TOP - 4);
        pen.image(spectrogram((int) sound.getWidth(), palette), sound, true);
        pen.note(Messages.get("figure.kilohertz", audio.sampleRate() / 2000.0), LEFT - 4, TOP + 6, 1);
        pen.note("0", LEFT - 4, sound.getMaxY() - 4, 1);
        pen.image(heat(palette), cells, false);
        double row = cells.getHeight() / phones.size();
        for (int i = 0; i < phones.size(); i += (int) Math.ceil(11 / row)) {
            pen.text(phones.get(i), LEFT - 4, cells.getMaxY() - (i + 0.5) * row, 1, Palette.SMALL, palette.text());
        }
        if (shown.hasPath()) {
            path(pen, cells, sound);
        }
        if (withCursor) {
            double x = xOf(shown.chosen().frame() + 0.5, cells);
            pen.line(x, TOP, x, cells.getMaxY(), palette.series(1));
            pen.stroke(Pen.circle(x, yOf(shown.chosen().node(), cells), 6), palette.series(1), 2.5);
        }
        double step = Pen.roundStep(50 * audio.seconds() / cells.getWidth());
        for (int tick = 0; tick * step < frames.startOf(shown.trellis().frames()); tick++) {
            double x = xOf(Math.max(0, frames.frameAt(tick * step)), cells);
            pen.note(Pen.brief(tick * step), x, cells.getMaxY() + 9, 0.5);
        }
        pen.label(Messages.get("figure.time"), cells.getCenterX(), size.height - 9, 0.5);
    }

    @Override
    public Cell cellAt(double x, double y, Dimension size) {
        Rectangle2D cells = cellsIn(size);
        FullTrellis trellis = shown.trellis();
        int frame = (int) Math.max(0, Math.min(trellis.frames() - 1, (x - LEFT) * trellis.frames() / cells.getWidth()));
        int row = (int)
                Math.max(0, Math.min(trellis.nodes() - 1, (cells.getMaxY() - y) * trellis.nodes() / cells.getHeight()));
        return new Cell(frame, y < cells.getY() ? trellis.pathAt(frame) : 1 + row);
    }

    /** The best path, and on the spectrogram the phones that it implies. */
    private void path(Pen pen, Rectangle2D cells, Rectangle2D sound) {
        FullTrellis trellis = shown.trellis();
        int each = trellis.nodes() / phones.size();
        Path2D line = new Path2D.Double();
        line.moveTo(LEFT, yOf(trellis.pathAt(0), cells));
        int start = 0;
        for (int t = 0; t < trellis.frames(); t++) {
            line.lineTo(xOf(t + 0.5, cells), yOf(trellis.pathAt(t), cells));
            int phone = (trellis.pathAt(t) - 1) / each;
            if (t == trellis.frames() - 1 || (trellis.pathAt(t + 1) - 1) / each != phone) {
                double end = xOf(t + 1, cells);
                pen.line(end, 2, end, sound.getMaxY(), pen.palette().series(0));
                double left = xOf(start, cells);
                Color ink = pen.palette().text();
                pen.fitted(phones.get(phone), (left + end) / 2, 10, Math.max(14, end - left), Palette.NORMAL, ink);
                start = t + 1;
            }
        }
        double width = shown.table() == FullTrellis.Table.VITERBI ? 2 : 1;
        pen.stroke(line, Color.BLACK, width + 1.5);
        pen.stroke(line, Color.WHITE, width);
    }

    private BufferedImage heat(Palette palette) {
        FullTrellis trellis = shown.trellis();
        BufferedImage image = new BufferedImage(trellis.frames(), trellis.nodes(), BufferedImage.TYPE_INT_RGB);
        for (int t = 0; t < trellis.frames(); t++) {
            int frame = t;
            double[] column = IntStream.rangeClosed(1, trellis.nodes())
                    .mapToDouble(node -> trellis.value(shown.table(), frame, node))
                    .toArray();
            double largest = Arrays.stream(column).max().orElseThrow();
            for (int row = 0; row < column.length; row++) {
                double below = column[row] - largest;
                double share = shown.table() == FullTrellis.Table.POSTERIOR ? Math.exp(below) : 1 + below / LOG_RANGE;
                int rgb = shown.hasReached(t)
                        ? ColourMap.SEQUENTIAL.rgb(share)
                        : palette.band().getRGB();
                image.setRGB(t, column.length - 1 - row, rgb);
            }
        }
        return image;
    }

    private BufferedImage spectrogram(int width, Palette palette) {
        Spectrogram analysis = new Spectrogram(audio, 5);
        double span = frames.startOf(shown.trellis().frames()) - frames.startOf(0);
        List<float[]> columns = IntStream.range(0, Math.max(1, width))
                .mapToObj(x -> analysis.columnAt(frames.startOf(0) + span * (x + 0.5) / width))
                .toList();
        int bins = columns.get(0).length;
        double loudest = columns.stream()
                .flatMapToDouble(column -> IntStream.range(0, bins).mapToDouble(bin -> column[bin]))
                .max()
                .orElseThrow();
        BufferedImage image = new BufferedImage(columns.size(), bins, BufferedImage.TYPE_INT_RGB);
        for (int x = 0; x < columns.size(); x++) {
            for (int bin = 0; bin < bins; bin++) {
                image.setRGB(
                        x, bins - 1 - bin, ColourMap.ink(palette).rgb(1 + (columns.get(x)[bin] - loudest) / DECIBELS));
            }
        }
        return image;
    }

    private static Rectangle2D cellsIn(Dimension size) {
        int top = (int) (TOP + SOUND_SHARE * (size.height - TOP - BOTTOM));
        return new Rectangle2D.Double(LEFT, top, size.width - LEFT - RIGHT, size.height - top - BOTTOM);
    }

    private double xOf(double frame, Rectangle2D cells) {
        return LEFT + frame * cells.getWidth() / shown.trellis().frames();
    }

    private double yOf(int node, Rectangle2D cells) {
        return cells.getMaxY()
                - (node - 0.5) * cells.getHeight() / shown.trellis().nodes();
    }
}
