package org.phonarbor.figure;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.CubicCurve2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.hmm.State;
import org.phonarbor.hmm.Transitions;
import org.phonarbor.io.DataTable;
import org.phonarbor.io.Decimals;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.Figure;
import org.phonarbor.plot.Palette;
import org.phonarbor.plot.Pen;
import org.phonarbor.study.Durations;

/**
 * An HMM as a diagram, with its transition probabilities and the time that it is expected to spend in each state.
 *
 * @param selected the position of the state to mark; -1 for none
 */
public record HmmFigure(String name, AcousticModel model, Hmm hmm, double shiftMs, int selected) implements Figure {
    private static final double RADIUS = 21;
    private static final double END_RADIUS = 6;
    private static final double MAX_STEP = 180;
    private static final double NARROWEST_STEP = 112;

    @Override
    public Dimension preferredSize() {
        return new Dimension(160 * (hmm.length() + 2), 216);
    }

    /** The position of the state in whose column a point lies. */
    public OptionalInt positionAt(double x, Dimension size) {
        return IntStream.range(0, hmm.length())
                .filter(position -> Math.abs(x - xOf(position + 1, size)) < stepOf(size) / 2)
                .findFirst();
    }

    @Override
    public void draw(Graphics2D g, Dimension size, Palette palette) {
        Pen pen = new Pen(g, palette);
        Transitions matrix = model.transitionsOf(hmm);
        double y = size.height / 2.0 + 12;
        pen.text(name, 2, 13, 0, Pen.BOLD, palette.text());
        pen.text(
                Messages.get("figure.expectedLength", Durations.ofWhole(matrix) * shiftMs),
                12 + pen.widthOf(name, Pen.BOLD),
                13,
                0,
                Palette.NORMAL,
                palette.muted());
        for (int from = 0; from < matrix.size(); from++) {
            for (int to = 0; to < matrix.size(); to++) {
                if (matrix.probability(from, to) > 0) {
                    arc(pen, from, to, y, size);
                }
            }
        }
        for (int end : new int[] {0, matrix.size() - 1}) {
            pen.fill(circle(xOf(end, size), y, END_RADIUS), palette.muted());
            pen.text(
                    Messages.get(end == 0 ? "figure.entry" : "figure.exit"),
                    xOf(end, size),
                    y + RADIUS + 14,
                    0.5,
                    Palette.SMALL,
                    palette.muted());
        }
        IntStream.range(0, hmm.length())
                .forEach(position -> state(pen, position, xOf(position + 1, size), y, stepOf(size) - 6));
    }

    private void state(Pen pen, int position, double x, double y, double room) {
        Palette palette = pen.palette();
        State state = model.stateOf(hmm, position);
        boolean chosen = position == selected;
        pen.fill(circle(x, y, RADIUS), chosen ? palette.series(0) : palette.faded(palette.series(0), 0.14));
        pen.stroke(circle(x, y, RADIUS), palette.series(0), 1.5);
        pen.text(Integer.toString(position + 2), x, y, 0.5, Pen.BOLD, chosen ? palette.background() : palette.text());
        pen.fitted(state.name(), x, y + RADIUS + 14, room, Pen.BOLD, palette.text());
        pen.fitted(
                Messages.get("figure.expectedStay", Durations.ofVisit(model.transitionsOf(hmm), position) * shiftMs),
                x,
                y + RADIUS + 30,
                room,
                Palette.SMALL,
                palette.muted());
        pen.fitted(
                Messages.get(
                        state.streams().get(0).isDiscrete() ? "figure.codes" : "figure.gaussians",
                        state.streams().get(0).size()),
                x,
                y + RADIUS + 45,
                room,
                Palette.SMALL,
                palette.muted());
    }

    private void arc(Pen pen, int from, int to, double y, Dimension size) {
        double x1 = xOf(from, size);
        double x2 = xOf(to, size);
        CubicCurve2D curve;
        if (from == to) {
            curve = new CubicCurve2D.Double(
                    x1 - 10,
                    y - RADIUS + 2,
                    x1 - 30,
                    y - RADIUS - 38,
                    x1 + 30,
                    y - RADIUS - 38,
                    x1 + 10,
                    y - RADIUS + 2);
        } else if (to == from + 1) {
            curve = new CubicCurve2D.Double(
                    x1 + radiusOf(from), y, x1 + radiusOf(from), y, x1 + radiusOf(from), y, x2 - radiusOf(to), y);
        } else {
            // Skips and returns pass over the loops.
            double top = y - (to > from ? 104 : 88);
            double lean = Math.signum(x2 - x1);
            curve = new CubicCurve2D.Double(
                    x1 + 0.7 * lean * radiusOf(from),
                    y - 0.7 * radiusOf(from),
                    x1 + lean * 60,
                    top,
                    x2 - lean * 60,
                    top,
                    x2 - 0.7 * lean * radiusOf(to),
                    y - 0.7 * radiusOf(to));
        }
        Color colour = pen.palette().muted();
        pen.stroke(curve, colour, 1.3);
        Path2D head = new Path2D.Double();
        head.moveTo(0, 0);
        head.lineTo(-9, -4);
        head.lineTo(-9, 4);
        head.transform(AffineTransform.getRotateInstance(
                curve.getX2() - curve.getCtrlX2(), curve.getY2() - curve.getCtrlY2()));
        head.transform(AffineTransform.getTranslateInstance(curve.getX2(), curve.getY2()));
        pen.fill(head, colour);
        double middleY = (curve.getY1() + 3 * curve.getCtrlY1() + 3 * curve.getCtrlY2() + curve.getY2()) / 8;
        pen.text(
                Decimals.fixed(model.transitionsOf(hmm).probability(from, to), 2),
                (curve.getX1() + curve.getX2()) / 2,
                middleY - 9,
                0.5,
                Palette.NORMAL,
                pen.palette().text());
    }

    private double radiusOf(int index) {
        return index == 0 || index > hmm.length() ? END_RADIUS : RADIUS;
    }

    private double stepOf(Dimension size) {
        return Math.max(NARROWEST_STEP, Math.min(MAX_STEP, size.width / (hmm.length() + 1.6)));
    }

    /** An HMM that is too long for the room runs off both sides, with the selected state in view. */
    private double xOf(int index, Dimension size) {
        double middle = (hmm.length() + 1) / 2.0;
        double slack = Math.max(0, middle + 0.3 - size.width / stepOf(size) / 2);
        return size.width / 2.0
                + (index - Math.max(middle - slack, Math.min(middle + slack, selected + 1))) * stepOf(size);
    }

    private static Shape circle(double x, double y, double radius) {
        return new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
    }

    /** Each transition, with states numbered as in HTK. */
    @Override
    public DataTable data() {
        Transitions matrix = model.transitionsOf(hmm);
        int size = matrix.size();
        return DataTable.of(
                "from,to,probability,state,expected_ms",
                IntStream.range(0, size * size)
                        .filter(cell -> matrix.probability(cell / size, cell % size) > 0)
                        .mapToObj(cell -> {
                            int from = cell / size;
                            return List.of(
                                    from + 1,
                                    cell % size + 1,
                                    matrix.probability(from, cell % size),
                                    from == 0
                                            ? ""
                                            : model.stateOf(hmm, from - 1).name(),
                                    from == 0 ? "" : Durations.ofVisit(matrix, from - 1) * shiftMs);
                        }));
    }
}
