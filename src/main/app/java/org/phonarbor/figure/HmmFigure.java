package org.phonarbor.figure;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.CubicCurve2D;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.hmm.Mixture;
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
        String length = Messages.get("figure.expectedLength", Durations.ofWhole(matrix) * shiftMs);
        pen.text(length, 12 + pen.widthOf(name, Pen.BOLD), 13, 0, Palette.NORMAL, palette.muted());
        for (int from = 0; from < matrix.size(); from++) {
            for (int to = 0; to < matrix.size(); to++) {
                if (matrix.probability(from, to) > 0) {
                    arc(pen, from, to, y, size);
                }
            }
        }
        for (int end : new int[] {0, matrix.size() - 1}) {
            pen.fill(Pen.circle(xOf(end, size), y, END_RADIUS), palette.muted());
            pen.note(Messages.get(end == 0 ? "figure.entry" : "figure.exit"), xOf(end, size), y + RADIUS + 14, 0.5);
        }
        IntStream.range(0, hmm.length())
                .forEach(position -> state(pen, position, xOf(position + 1, size), y, stepOf(size) - 6));
    }

    private void state(Pen pen, int position, double x, double y, double room) {
        Palette palette = pen.palette();
        State state = model.stateOf(hmm, position);
        boolean chosen = position == selected;
        pen.fill(Pen.circle(x, y, RADIUS), chosen ? palette.series(0) : palette.faded(palette.series(0), 0.14));
        pen.stroke(Pen.circle(x, y, RADIUS), palette.series(0), 1.5);
        pen.text(Integer.toString(position + 2), x, y, 0.5, Pen.BOLD, chosen ? palette.background() : palette.text());
        pen.fitted(state.name(), x, y + RADIUS + 14, room, Pen.BOLD, palette.text());
        double stayMs = Durations.ofVisit(model.transitionsOf(hmm), position) * shiftMs;
        pen.fitted(
                Messages.get("figure.expectedStay", stayMs), x, y + RADIUS + 30, room, Palette.SMALL, palette.muted());
        Mixture mixture = state.streams().get(0);
        String parts = Messages.get(mixture.isDiscrete() ? "figure.codes" : "figure.gaussians", mixture.size());
        pen.fitted(parts, x, y + RADIUS + 45, room, Palette.SMALL, palette.muted());
    }

    private void arc(Pen pen, int from, int to, double y, Dimension size) {
        double x1 = xOf(from, size);
        double x2 = xOf(to, size);
        CubicCurve2D curve;
        if (from == to) {
            double rim = y - RADIUS + 2;
            curve = new CubicCurve2D.Double(x1 - 10, rim, x1 - 30, rim - 40, x1 + 30, rim - 40, x1 + 10, rim);
        } else if (to == from + 1) {
            curve = new CubicCurve2D.Double(
                    x1 + radiusOf(from), y, x1 + radiusOf(from), y, x1 + radiusOf(from), y, x2 - radiusOf(to), y);
        } else {
            // Skips and returns pass over the loops.
            double top = y - (to > from ? 104 : 88);
            double lean = Math.signum(x2 - x1);
            double out = 0.7 * radiusOf(from);
            double in = 0.7 * radiusOf(to);
            curve = new CubicCurve2D.Double(
                    x1 + lean * out, y - out, x1 + lean * 60, top, x2 - lean * 60, top, x2 - lean * in, y - in);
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
        String probability = Decimals.fixed(model.transitionsOf(hmm).probability(from, to), 2);
        pen.label(probability, (curve.getX1() + curve.getX2()) / 2, middleY - 9, 0.5);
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

    /** Each transition, with states numbered as in HTK. */
    @Override
    public DataTable data() {
        Transitions matrix = model.transitionsOf(hmm);
        List<List<Object>> rows = new ArrayList<>();
        for (int from = 0; from < matrix.size(); from++) {
            for (int to = 0; to < matrix.size(); to++) {
                if (matrix.probability(from, to) > 0) {
                    String state = from == 0 ? "" : model.stateOf(hmm, from - 1).name();
                    Object stayMs = from == 0 ? "" : Durations.ofVisit(matrix, from - 1) * shiftMs;
                    rows.add(List.of(from + 1, to + 1, matrix.probability(from, to), state, stayMs));
                }
            }
        }
        return DataTable.of("from,to,probability,state,expected_ms", rows.stream());
    }
}
