package org.phonarbor.figure;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.stream.IntStream;
import org.phonarbor.audio.Audio;
import org.phonarbor.feature.FeatureSpec;
import org.phonarbor.io.Decimals;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.ColourMap;
import org.phonarbor.plot.Palette;
import org.phonarbor.plot.Pen;
import org.phonarbor.study.Lane;
import org.phonarbor.study.SignalPanel;

/** Draws the names, scales and time axis around the lanes. */
record SignalAxes(Pen pen, SignalStyle style, TimeSpan span, double peak) {
    private static final int INSET = 6;
    private static final int BAR_WIDTH = 8;
    private static final int MIN_HEIGHT_FOR_SCALES = 26;

    /** The lane's name, and what its bottom and top stand for. */
    void left(Lane lane, SignalPanel panel, Rectangle area) {
        pen.text(
                lane == Lane.MFCC && panel.analysis().spec().has(FeatureSpec.Part.LPCC)
                        ? Messages.get("figure.lane.lpcc")
                        : lane.title(),
                2,
                area.getCenterY(),
                0,
                Palette.NORMAL,
                pen.palette().text());
        if (lane == Lane.WAVEFORM) {
            double share = Decimals.rounded(peak / Audio.FULL_SCALE, 2);
            ends(
                    area,
                    area.x - 4,
                    1,
                    Pen.brief(-share),
                    Pen.brief(share),
                    pen.palette().muted());
        } else if (lane == Lane.SPECTROGRAM) {
            double top = style.overlay().topOf(panel.signal().audio()) / 1000;
            ends(
                    area,
                    area.x - 4,
                    1,
                    "0",
                    Messages.get("figure.kilohertz", top),
                    pen.palette().muted());
            ticks(area, 0, top, false, pen.palette().muted());
        }
        panel.trace(lane)
                .ifPresent(trace -> ends(
                        area,
                        area.x - 4,
                        1,
                        trace.nameOf(0),
                        trace.nameOf(trace.values().dimension() - 1),
                        pen.palette().muted()));
    }

    /** The lane's colour scale, or the scale of pitch. */
    void right(Lane lane, SignalPanel panel, Rectangle area) {
        double x = area.getMaxX() + INSET;
        if (lane == Lane.SPECTROGRAM && showsPitch()) {
            SignalStyle.Overlay range = style.overlay();
            ends(
                    area,
                    x,
                    0,
                    Pen.brief(range.pitchFloor()),
                    Messages.get("figure.hertz", range.pitchCeiling()),
                    pen.palette().series(1));
            ticks(
                    area,
                    range.pitchFloor(),
                    range.pitchCeiling(),
                    true,
                    pen.palette().series(1));
            pen.text(
                    Messages.get("figure.pitch"),
                    x + 24,
                    area.getCenterY(),
                    0,
                    Palette.SMALL,
                    pen.palette().series(1));
        } else if (lane == Lane.SPECTROGRAM) {
            bar(
                    area,
                    ColourMap.ink(pen.palette()),
                    Pen.brief(-style.dynamicRange()),
                    Messages.get("figure.decibels", 0));
        } else if (!style.curves().contains(lane)) {
            panel.trace(lane)
                    .ifPresent(trace -> bar(
                            area,
                            FrameLanes.coloursOf(trace, pen.palette()),
                            Pen.brief(Decimals.rounded(trace.low(), 2)),
                            Pen.brief(Decimals.rounded(trace.high(), 2))));
        }
    }

    void time(Rectangle panel) {
        double step = Pen.roundStep(span.length() * 76 / panel.width);
        int places = (int) Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
        for (long tick = (long) Math.ceil(span.start() / step); tick * step <= span.end(); tick++) {
            double x = panel.x + panel.width * span.shareAt(tick * step);
            pen.line(x, panel.getMaxY(), x, panel.getMaxY() + 4, pen.palette().muted());
            pen.text(
                    Decimals.fixed(tick * step, places),
                    x,
                    panel.getMaxY() + 12,
                    x > panel.getMaxX() - 16 ? 1 : 0.5,
                    Palette.SMALL,
                    pen.palette().muted());
        }
        pen.text(
                Messages.get("figure.time"),
                panel.getCenterX(),
                panel.getMaxY() + 28,
                0.5,
                Palette.NORMAL,
                pen.palette().text());
    }

    boolean showsPitch() {
        return style.pitch() && span.length() <= SoundLanes.MAX_SECONDS_WITH_PITCH;
    }

    private void bar(Rectangle area, ColourMap colours, String low, String high) {
        BufferedImage image = new BufferedImage(1, area.height, BufferedImage.TYPE_INT_RGB);
        IntStream.range(0, area.height).forEach(y -> image.setRGB(0, y, colours.rgb(1 - (y + 0.5) / area.height)));
        pen.image(image, new Rectangle(area.x + area.width + INSET, area.y, BAR_WIDTH, area.height), false);
        ends(
                area,
                area.getMaxX() + INSET + BAR_WIDTH + 3,
                0,
                low,
                high,
                pen.palette().muted());
    }

    /** Round values between the ends of a scale, on the left or the right of its lane. */
    private void ticks(Rectangle area, double low, double high, boolean right, Color colour) {
        double step = Pen.roundStep((high - low) * 22 / area.height);
        double x = right ? area.getMaxX() : area.x - 3;
        for (long tick = (long) (low / step) + 1; tick * step < high; tick++) {
            double y = area.getMaxY() - area.height * (tick * step - low) / (high - low);
            if (Math.min(y - area.y, area.getMaxY() - y) > 3 * INSET) {
                pen.line(x, y, x + 3, y, colour);
                pen.text(Pen.brief(tick * step), right ? x + INSET : x - 2, y, right ? 0 : 1, Palette.SMALL, colour);
            }
        }
    }

    private void ends(Rectangle area, double x, double anchor, String bottom, String top, Color colour) {
        if (area.height >= MIN_HEIGHT_FOR_SCALES) {
            pen.text(top, x, area.y + INSET, anchor, Palette.SMALL, colour);
            pen.text(bottom, x, area.getMaxY() - INSET, anchor, Palette.SMALL, colour);
        }
    }
}
