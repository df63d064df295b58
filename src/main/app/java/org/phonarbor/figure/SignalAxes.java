package org.phonarbor.figure;

import java.awt.Color;
import java.awt.Rectangle;
import java.util.List;
import org.phonarbor.audio.Audio;
import org.phonarbor.feature.FeatureSpec;
import org.phonarbor.io.Decimals;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.ColourMap;
import org.phonarbor.plot.Palette;
import org.phonarbor.plot.Pen;
import org.phonarbor.study.Lane;
import org.phonarbor.study.SignalPanel;
import org.phonarbor.study.Trace;
import org.phonarbor.study.UserTier;

/** Draws the names, scales and time axis around the lanes. */
record SignalAxes(Pen pen, SignalStyle style, TimeSpan span, double peak) {
    private static final int INSET = 6;
    private static final int BAR_WIDTH = 8;
    private static final int MIN_HEIGHT_FOR_SCALES = 26;

    /** The lane's name, and what its bottom and top stand for. */
    void left(Lane lane, SignalPanel panel, Rectangle area) {
        if (lane == Lane.TRANSCRIPT) {
            List<UserTier> tiers = panel.signal().tiers();
            for (int row = 0; row < tiers.size(); row++) {
                String name = tiers.get(row).name();
                pen.label(
                        pen.shortened(name, area.x - 2.0 * INSET, Palette.NORMAL),
                        2,
                        area.y + (row + 0.5) * SignalLayout.TIER_HEIGHT,
                        0);
            }
            return;
        }
        boolean lpcc = lane == Lane.MFCC && panel.analysis().spec().has(FeatureSpec.Part.LPCC);
        pen.label(lpcc ? Messages.get("figure.lane.lpcc") : lane.title(), 2, area.getCenterY(), 0);
        Color grey = pen.palette().muted();
        if (lane == Lane.WAVEFORM) {
            double share = Decimals.rounded(peak / Audio.FULL_SCALE, 2);
            ends(area, area.x - 4, 1, Pen.brief(-share), Pen.brief(share), grey);
        } else if (lane == Lane.SPECTROGRAM) {
            double top = style.overlay().topOf(panel.signal().audio()) / 1000;
            ends(area, area.x - 4, 1, "0", Messages.get("figure.kilohertz", top), grey);
            ticks(area, 0, top, false, grey);
        }
        panel.trace(lane).ifPresent(trace -> {
            String last = trace.nameOf(trace.values().dimension() - 1);
            ends(area, area.x - 4, 1, trace.nameOf(0), last, grey);
        });
    }

    /** The lane's colour scale, or the scale of pitch. */
    void right(Lane lane, SignalPanel panel, Rectangle area) {
        double x = area.getMaxX() + INSET;
        Trace trace = panel.trace(lane).orElse(null);
        if (lane == Lane.SPECTROGRAM && showsPitch()) {
            double floor = style.overlay().pitchFloor();
            double ceiling = style.overlay().pitchCeiling();
            Color colour = pen.palette().series(1);
            ends(area, x, 0, Pen.brief(floor), Messages.get("figure.hertz", ceiling), colour);
            ticks(area, floor, ceiling, true, colour);
            pen.text(Messages.get("figure.pitch"), x + 24, area.getCenterY(), 0, Palette.SMALL, colour);
        } else if (lane == Lane.SPECTROGRAM) {
            String top = Messages.get("figure.decibels", 0);
            bar(area, ColourMap.ink(pen.palette()), Pen.brief(-style.dynamicRange()), top);
        } else if (trace != null && !style.curves().contains(lane)) {
            String low = Pen.brief(Decimals.rounded(trace.low(), 2));
            bar(area, FrameLanes.coloursOf(trace, pen.palette()), low, Pen.brief(Decimals.rounded(trace.high(), 2)));
        }
    }

    /** The axis has the times of the recording, in which the sound starts at {@code start}. */
    void time(Rectangle panel, double start) {
        TimeSpan span = this.span.shifted(start);
        double step = Pen.roundStep(span.length() * 76 / panel.width);
        int places = (int) Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
        for (long tick = (long) Math.ceil(span.start() / step); tick * step <= span.end(); tick++) {
            double x = panel.x + panel.width * span.shareAt(tick * step);
            pen.line(x, panel.getMaxY(), x, panel.getMaxY() + 4, pen.palette().muted());
            pen.note(Decimals.fixed(tick * step, places), x, panel.getMaxY() + 12, x > panel.getMaxX() - 16 ? 1 : 0.5);
        }
        pen.label(Messages.get("figure.time"), panel.getCenterX(), panel.getMaxY() + 28, 0.5);
    }

    boolean showsPitch() {
        return style.pitch() && span.length() <= SoundLanes.MAX_SECONDS_WITH_PITCH;
    }

    private void bar(Rectangle area, ColourMap colours, String low, String high) {
        Rectangle bar = new Rectangle(area.x + area.width + INSET, area.y, BAR_WIDTH, area.height);
        pen.image(colours.bar(bar.height), bar, false);
        ends(area, bar.getMaxX() + 3, 0, low, high, pen.palette().muted());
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
