package org.phonarbor.figure;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.phonarbor.hmnet.HmNet;
import org.phonarbor.hmnet.NetState;
import org.phonarbor.io.DataTable;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.Figure;
import org.phonarbor.plot.Palette;
import org.phonarbor.plot.Pen;

/**
 * One phone of an HMnet after some splits. Time runs to the right, and states side by side in a column differ in their
 * contexts.
 */
public record HmNetFigure(HmNet net, String phone, int splits) implements Figure {
    private static final int COLUMN = 280;
    private static final int ROW = 56;
    private static final int BOX_HEIGHT = 46;
    private static final int GAP = 16;
    private static final int TITLE = 30;
    private static final int PHONES_NAMED = 6;

    @Override
    public Dimension preferredSize() {
        List<NetState> states = net.statesOf(phone, splits);
        int rows = states.stream()
                .mapToInt(state -> rivalsOf(state, states).size())
                .max()
                .orElse(1);
        return new Dimension((int) (COLUMN * states.get(states.size() - 1).to()), TITLE + ROW * rows);
    }

    @Override
    public void draw(Graphics2D g, Dimension size, Palette palette) {
        Dimension natural = preferredSize();
        double scale = Math.min(1.3, Math.min(size.getWidth() / natural.width, size.getHeight() / natural.height));
        g.translate((size.width - scale * natural.width) / 2, (size.height - scale * natural.height) / 2);
        g.scale(scale, scale);
        Pen pen = new Pen(g, palette);
        List<NetState> states = net.statesOf(phone, splits);
        NetState newest = Collections.max(states, Comparator.comparingInt(NetState::born));
        String key = newest.born() == 0 ? "figure.net.unsplit" : "figure.net.title";
        String title = Messages.get(key, phone, states.size(), newest.born(), newest.gain());
        pen.text(title, natural.width / 2.0, TITLE / 2.0, 0.5, Pen.BOLD, palette.text());
        Map<NetState, Rectangle2D> boxes = new LinkedHashMap<>();
        states.forEach(state -> boxes.put(state, boxOf(state, states, natural)));
        boxes.forEach((state, from) -> boxes.forEach((next, to) -> {
            if (state.to() == next.from() && state.meets(next)) {
                pen.line(from.getMaxX(), from.getCenterY(), to.getX(), to.getCenterY(), palette.muted());
            }
        }));
        boxes.forEach((state, box) -> {
            Color colour = palette.series(state.born() > 0 && state.born() == newest.born() ? 1 : 2);
            Shape shape = Pen.rounded(box);
            pen.fill(shape, palette.faded(colour, 0.17));
            pen.stroke(shape, colour, 1);
            List<String> lines = List.of(
                    Messages.get("figure.net.left", describe(state.lefts())),
                    Messages.get("figure.net.right", describe(state.rights())),
                    Messages.get("figure.frames", state.frames()));
            for (int line = 0; line < lines.size(); line++) {
                double y = box.getY() + 10 + 13 * line;
                Color ink = line < 2 ? palette.text() : palette.muted();
                pen.fitted(lines.get(line), box.getCenterX(), y, box.getWidth() - 8, Palette.SMALL, ink);
            }
        });
    }

    @Override
    public DataTable data() {
        List<List<Object>> rows = new ArrayList<>();
        for (NetState state : net.statesOf(phone, splits)) {
            String lefts = String.join(" ", state.lefts());
            String rights = String.join(" ", state.rights());
            rows.add(List.of(state.born(), state.from(), state.to(), lefts, rights, state.gain(), state.frames()));
        }
        return DataTable.of("split,from,to,left,right,gain,frames", rows.stream());
    }

    /**
     * The rows of a state's column. Two states in series may have been split apart since, so each first half keeps its
     * own row.
     */
    private static List<NetState> rivalsOf(NetState state, List<NetState> states) {
        int column = (int) state.from();
        double side = state.from() > column ? column + 0.75 : column + 0.25;
        return states.stream()
                .filter(other -> other.from() < side && side < other.to())
                .sorted(Comparator.comparingDouble((NetState other) -> other.from() - other.to())
                        .thenComparing(other -> other.lefts() + " " + other.rights()))
                .toList();
    }

    private static Rectangle2D boxOf(NetState state, List<NetState> states, Dimension size) {
        List<NetState> rivals = rivalsOf(state, states);
        boolean whole = states.stream()
                .noneMatch(other -> (int) other.from() == (int) state.from() && other.to() - other.from() < 1);
        double top = TITLE + (whole ? (size.height - TITLE - ROW * rivals.size()) / 2.0 : 0);
        return new Rectangle2D.Double(
                COLUMN * state.from() + GAP,
                top + ROW * (double) rivals.indexOf(state),
                COLUMN * (state.to() - state.from()) - 2 * GAP,
                BOX_HEIGHT);
    }

    /** A set by its phones or, if that is shorter, by those that it lacks. */
    private String describe(Set<String> phones) {
        Set<String> others = new TreeSet<>(net.history().get(0).lefts());
        others.removeAll(phones);
        boolean byOthers = others.size() < phones.size() && phones.size() > PHONES_NAMED;
        String named = (byOthers ? others : phones)
                .stream()
                        .map(name -> name.isEmpty() ? "#" : Phones.written(name))
                        .collect(Collectors.joining(" "));
        return others.isEmpty()
                ? Messages.get("figure.net.any")
                : byOthers ? Messages.get("figure.net.allBut", named) : named;
    }
}
