package org.phonarbor.figure;

import java.awt.Color;
import java.awt.Font;
import java.awt.Rectangle;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phonarbor.feature.Features;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.ColourMap;
import org.phonarbor.plot.Palette;
import org.phonarbor.plot.Pen;
import org.phonarbor.study.Lane;
import org.phonarbor.study.Mark;
import org.phonarbor.study.SignalPanel;
import org.phonarbor.study.Trace;
import org.phonarbor.study.UserTier;

/** Draws the lanes that come from frames: feature streams and aligned labels. */
record FrameLanes(Pen pen, SignalPanel panel, TimeSpan span, Rectangle area) {
    /** A column that spans many frames shows the mean of this many of them. */
    private static final int FRAMES_AVERAGED = 4;

    private static final double NARROWEST_MARK = 1.5;
    private static final double NARROWEST_LINED_MARK = 5;
    private static final double NARROWEST_LABEL = 16;
    private static final double BAND_HEIGHT = 5;

    /** Below this confidence a word turns pink, and the more so the lower it is. */
    private static final double SURE = 0.8;

    private static final int DOUBT_SERIES = 3;

    /** Draws a stream in the colours of {@code scale}, so that two panels can be compared. */
    void heatMap(Trace trace, Trace scale) {
        ColourMap colours = coloursOf(scale, pen.palette());
        int rows = trace.values().dimension();
        // Rows get whole pixels here, because SVG and PDF viewers smooth an image when they stretch it.
        int height = Math.max(rows, area.height);
        int[] pixels = new int[area.width * height];
        Arrays.fill(pixels, pen.palette().background().getRGB());
        for (int x = 0; x < area.width; x++) {
            double[] values = columnAt(trace, x);
            for (int y = 0; y < height && values.length > 0; y++) {
                pixels[y * area.width + x] = colours.rgb(
                        (values[(height - 1 - y) * rows / height] - scale.low()) / (scale.high() - scale.low()));
            }
        }
        BufferedImage image = new BufferedImage(area.width, height, BufferedImage.TYPE_INT_RGB);
        image.getRaster().setDataElements(0, 0, area.width, height, pixels);
        pen.image(image, area, false);
    }

    /** Draws each value as a curve around its own row, the first at the bottom. */
    void curves(Trace trace, Trace scale) {
        int rows = trace.values().dimension();
        double rowHeight = area.height / (rows + 1.0);
        List<Path2D> paths =
                Stream.<Path2D>generate(Path2D.Float::new).limit(rows).toList();
        int pointsPerFrame =
                (int) Math.max(1, area.width * panel.analysis().frames().shiftMs() / 1000 / span.length());
        for (int x = 0; x < area.width; x += pointsPerFrame) {
            double[] values = columnAt(trace, x);
            for (int d = 0; d < values.length; d++) {
                double share = Math.max(0, Math.min(1, (values[d] - scale.low()) / (scale.high() - scale.low())));
                Pen.extend(paths.get(d), area.x + x, area.getMaxY() - rowHeight * (d + 2 * share));
            }
        }
        IntStream.range(0, rows)
                .forEach(d -> pen.stroke(paths.get(d), pen.palette().series(d % 3), 1));
    }

    void tier(Lane lane) {
        List<Mark> marks = panel.marks(lane);
        int first = Mark.firstEndingAfter(marks, span.start());
        int end = Math.min(marks.size(), Mark.firstEndingAfter(marks, span.end()) + 1);
        if (marks.isEmpty() || end - first > area.width / NARROWEST_MARK) {
            String why = !marks.isEmpty()
                    ? "figure.zoomIn"
                    : panel.tiers().containsKey(lane) ? "figure.aligning" : "figure.notAligned";
            Color grey = pen.palette().muted();
            pen.fitted(Messages.get(why), area.getCenterX(), area.getCenterY(), area.width, Palette.SMALL, grey);
            return;
        }
        for (Mark mark : marks.subList(Math.min(first, end), end)) {
            double left = Math.max(area.x, area.x + area.width * span.shareAt(mark.start()));
            double right = Math.min(area.getMaxX(), area.x + area.width * span.shareAt(mark.end()));
            if (right > left) {
                label(lane, mark, new Rectangle2D.Double(left, area.y, right - left, area.height));
            }
        }
        if (lane == Lane.PHONES) {
            marks.subList(Math.min(first, end), Math.min(marks.size(), end + 1)).forEach(this::band);
        }
    }

    /** The user's own tiers, one to a row. A point has its label on its right. */
    void userTiers() {
        Palette palette = pen.palette();
        double top = area.y;
        for (UserTier tier : panel.signal().tiers()) {
            for (Mark mark : tier.marks()) {
                double left = Math.max(area.x, area.x + area.width * span.shareAt(mark.start()));
                double right = Math.min(area.getMaxX(), area.x + area.width * span.shareAt(mark.end()));
                double middle = top + SignalLayout.TIER_HEIGHT / 2.0;
                if (right > left) {
                    Rectangle2D box = new Rectangle2D.Double(left, top, right - left, SignalLayout.TIER_HEIGHT);
                    pen.fill(box, palette.faded(palette.muted(), 0.1));
                    pen.stroke(box, palette.faded(palette.muted(), 0.55), 0.7);
                    pen.label(
                            right - left < NARROWEST_LABEL
                                    ? ""
                                    : pen.shortened(mark.text(), right - left - 4, Palette.NORMAL),
                            box.getCenterX(),
                            middle,
                            0.5);
                } else if (right == left && mark.start() == mark.end()) {
                    pen.line(left, top, left, top + SignalLayout.TIER_HEIGHT, palette.muted());
                    pen.label(
                            pen.shortened(mark.text(), area.getMaxX() - left - 4, Palette.NORMAL), left + 3, middle, 0);
                }
            }
            top += SignalLayout.TIER_HEIGHT;
        }
    }

    /** A line through the lane at the start of each phone, unless they would be too many to tell apart. */
    void boundaries() {
        List<Mark> marks = panel.marks(Lane.PHONES);
        int first = Mark.firstEndingAfter(marks, span.start()) + 1;
        int end = Math.min(marks.size(), Mark.firstEndingAfter(marks, span.end()) + 1);
        for (int i = first; i < end && end - first < area.width / NARROWEST_LINED_MARK; i++) {
            double x = area.x + area.width * span.shareAt(marks.get(i).start());
            pen.line(x, area.y, x, area.getMaxY(), pen.palette().series(0));
        }
    }

    /** The uncertainty of a phone's start, as a strip on both sides of it. */
    private void band(Mark mark) {
        double reach = mark.uncertainty() / 1000;
        double left = Math.max(area.x, area.x + area.width * span.shareAt(mark.start() - reach));
        double right = Math.min(area.getMaxX(), area.x + area.width * span.shareAt(mark.start() + reach));
        if (right > left) {
            pen.fill(
                    new Rectangle2D.Double(left, area.y, right - left, BAND_HEIGHT),
                    pen.palette().faded(pen.palette().series(1), 0.8));
        }
    }

    static ColourMap coloursOf(Trace trace, Palette palette) {
        return trace.isSigned() ? ColourMap.signed(palette) : ColourMap.SEQUENTIAL;
    }

    private void label(Lane lane, Mark mark, Rectangle2D box) {
        Palette palette = pen.palette();
        Triphone triphone = mark.triphone();
        boolean pause = triphone != null && Phones.isPause(triphone.centre());
        pen.fill(
                box,
                pause ? palette.background() : palette.faded(palette.series(0), 0.1 + 0.09 * (mark.position() % 3)));
        if (lane == Lane.WORDS && mark.confidence() < SURE) {
            pen.fill(box, palette.faded(palette.series(DOUBT_SERIES), 0.7 * Math.sqrt(1 - mark.confidence() / SURE)));
        }
        pen.stroke(box, palette.faded(palette.muted(), 0.55), 0.7);
        Font font = lane == Lane.STATES ? Palette.SMALL : Palette.NORMAL;
        Color ink = pause ? palette.muted() : palette.text();
        for (String text : List.of(mark.text(), lane == Lane.STATES ? "" + (mark.position() + 2) : mark.text())) {
            if (pen.widthOf(text, font) * (lane == Lane.STATES ? 1 : 0.72) + 2 <= box.getWidth()) {
                pen.fitted(text, box.getCenterX(), box.getCenterY(), box.getWidth() - 1, font, ink);
                return;
            }
        }
    }

    private double[] columnAt(Trace trace, int x) {
        Features values = trace.values();
        int first = panel.analysis().frames().frameAt(span.at((double) x / area.width));
        int end = Math.min(
                values.frames(),
                Math.max(first + 1, panel.analysis().frames().frameAt(span.at((x + 1.0) / area.width))));
        if (first < 0 || first >= end) {
            return new double[0];
        }
        int count = Math.min(FRAMES_AVERAGED, end - first);
        double[] mean = new double[values.dimension()];
        for (int i = 0; i < count; i++) {
            for (int d = 0; d < mean.length; d++) {
                mean[d] += values.get(first + i * (end - first) / count, d) / count;
            }
        }
        return mean;
    }
}
