package org.phonarbor.figure;

import java.awt.Rectangle;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.phonarbor.audio.Audio;
import org.phonarbor.audio.Envelope;
import org.phonarbor.feature.Formants;
import org.phonarbor.feature.PitchTrack;
import org.phonarbor.feature.Spectrogram;
import org.phonarbor.plot.ColourMap;
import org.phonarbor.plot.Pen;
import org.phonarbor.study.SignalPanel;

/** Draws the lanes that come straight from the samples. The work follows the width, not the length of the sound. */
record SoundLanes(Pen pen, SignalPanel panel, TimeSpan span, Rectangle area) {
    /** Pitch is not drawn over a longer span, where it would be a blur and slow to compute. */
    static final double MAX_SECONDS_WITH_PITCH = 30;

    private static final int SPECTROGRAM_ROWS = 256;

    /** As in Praat, formants are drawn over at most this span, and only in frames within this range of the loudest. */
    private static final double MAX_SECONDS_WITH_FORMANTS = 10;

    private static final double FORMANT_RANGE_DB = 30;

    /** Draws the samples so that {@code peak} fills the lane. */
    void waveform(double peak) {
        Audio audio = panel.signal().audio();
        double scale = area.height / 2.0 / peak;
        double samplesPerPoint = span.length() * audio.sampleRate() / area.width;
        Path2D path = new Path2D.Float();
        if (samplesPerPoint < 2) {
            int last = (int) Math.min(audio.length() - 1L, (long) (span.end() * audio.sampleRate()));
            for (int n = (int) Math.ceil(span.start() * audio.sampleRate()); n <= last; n++) {
                Pen.extend(path, xOf((double) n / audio.sampleRate()), area.getCenterY() - scale * audio.sample(n));
            }
            pen.stroke(path, pen.palette().text(), 1);
            return;
        }
        for (int x = 0; x < area.width && timeOf(x) < audio.seconds(); x++) {
            int start = (int) (span.start() * audio.sampleRate() + x * samplesPerPoint);
            Envelope.Range range = panel.signal().envelope().between(start, (int) (start + samplesPerPoint + 2));
            double top = area.getCenterY() - scale * range.high() - 0.4;
            double height = scale * (range.high() - range.low()) + 0.8;
            path.append(new Rectangle2D.Double(area.x + x, top, 1, height), false);
        }
        pen.fill(path, pen.palette().text());
    }

    /** Scaled, as in Praat, to the strongest component in view. */
    void spectrogram(SignalStyle style) {
        Audio audio = panel.signal().audio();
        int width = (int) Math.min(area.width, span.shareAt(audio.seconds()) * area.width);
        if (width < 1) {
            return;
        }
        Spectrogram spectrogram = new Spectrogram(audio, style.windowMs());
        float[][] columns = IntStream.range(0, width)
                .mapToObj(x -> spectrogram.columnAt(timeOf(x)))
                .toArray(float[][]::new);
        int bins = columns[0].length;
        double strongest = -90;
        for (float[] column : columns) {
            for (float level : column) {
                strongest = level > strongest ? level : strongest;
            }
        }
        double nyquist = audio.sampleRate() / 2.0;
        int rows = Math.max(SPECTROGRAM_ROWS, Math.min(bins, area.height));
        ColourMap colours = ColourMap.ink(pen.palette());
        int[] pixels = new int[width * rows];
        for (int row = 0; row < rows; row++) {
            double hertz = style.overlay().topOf(audio) * (rows - row - 0.5) / rows;
            int bin = (int) Math.min(bins - 1, panel.analysis().sourceFrequency(hertz) / nyquist * bins + 0.5);
            for (int x = 0; x < width; x++) {
                pixels[row * width + x] = colours.rgb(1 + (columns[x][bin] - strongest) / style.dynamicRange());
            }
        }
        BufferedImage image = new BufferedImage(width, rows, BufferedImage.TYPE_INT_RGB);
        image.getRaster().setDataElements(0, 0, width, rows, pixels);
        pen.image(image, new Rectangle(area.x, area.y, width, area.height), true);
    }

    void formants(SignalStyle.Overlay overlay) {
        Audio audio = panel.signal().audio();
        if (span.length() > MAX_SECONDS_WITH_FORMANTS || span.start() >= audio.seconds()) {
            return;
        }
        Formants formants = new Formants(audio, span.start(), span.end(), overlay.formantCeiling());
        double step = Math.max(0.00625, 3 * span.length() / area.width);
        Map<Double, Formants.Frame> frames = new TreeMap<>();
        for (long n = (long) Math.ceil(span.start() / step); n * step < Math.min(span.end(), audio.seconds()); n++) {
            frames.put(n * step, formants.at(n * step));
        }
        double loudest = frames.values().stream()
                .mapToDouble(Formants.Frame::decibels)
                .max()
                .orElse(0);
        double top = overlay.topOf(audio);
        Path2D dots = new Path2D.Float();
        frames.forEach((seconds, frame) -> {
            for (double hertz : frame.hertz()) {
                if (frame.decibels() > loudest - FORMANT_RANGE_DB && hertz < top) {
                    dots.append(Pen.circle(xOf(seconds), area.getMaxY() - area.height * hertz / top, 1.3), false);
                }
            }
        });
        pen.stroke(dots, pen.palette().faded(pen.palette().series(2), 0.3), 0.8);
        pen.fill(dots, pen.palette().series(2));
    }

    void pitch(SignalStyle.Overlay overlay) {
        Path2D path = new Path2D.Float();
        double previous = Double.NaN;
        for (long step = (long) Math.ceil(span.start() / PitchTrack.STEP_SECONDS);
                step * PitchTrack.STEP_SECONDS <= span.end();
                step++) {
            double seconds = step * PitchTrack.STEP_SECONDS;
            double hertz = panel.signal().pitch().at(seconds, overlay.pitchFloor(), overlay.pitchCeiling());
            double y = area.getMaxY()
                    - area.height * (hertz - overlay.pitchFloor()) / (overlay.pitchCeiling() - overlay.pitchFloor());
            if (Math.abs(Math.log(hertz / previous)) < 0.2) {
                path.lineTo(xOf(seconds), y);
            } else if (!Double.isNaN(hertz)) {
                path.moveTo(xOf(seconds), y);
            }
            previous = hertz;
        }
        pen.stroke(path, pen.palette().background(), 4);
        pen.stroke(path, pen.palette().series(1), 2);
    }

    private double timeOf(int x) {
        return span.at((x + 0.5) / area.width);
    }

    private double xOf(double seconds) {
        return area.x + area.width * span.shareAt(seconds);
    }
}
