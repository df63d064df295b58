package org.phonarbor.figure;

import java.util.Map;
import java.util.Set;
import org.phonarbor.audio.Audio;
import org.phonarbor.study.Lane;

/**
 * What the signal display shows, and how.
 *
 * @param curves the streams that are drawn as curves and not as heat maps
 * @param windowMs the spectrogram's window: 5 for wide band, 30 for narrow
 * @param dynamicRange the decibels below the strongest component that still show
 * @param heights how much room each lane has, where that is not the usual share
 */
public record SignalStyle(
        Set<Lane> lanes,
        Set<Lane> curves,
        double windowMs,
        double dynamicRange,
        boolean pitch,
        Overlay overlay,
        Map<Lane, Double> heights) {
    public static final double WIDE_BAND_MS = 5;
    public static final double NARROW_BAND_MS = 30;
    public static final SignalStyle DEFAULT = new SignalStyle(Set.of(Lane.values()), Set.of(), WIDE_BAND_MS, 50, true);

    /** A large spectrogram with the tiers right under it, as in Praat's editor. */
    public static final SignalStyle ANNOTATING = new SignalStyle(
            Set.of(Lane.WAVEFORM, Lane.SPECTROGRAM, Lane.WORDS, Lane.PHONES, Lane.TRANSCRIPT),
            Set.of(),
            WIDE_BAND_MS,
            50,
            true,
            new Overlay(true, true, 5500, 5500, 60, 500),
            Map.of());

    /**
     * What is drawn over the spectrogram, and the ranges of its axes in Hz.
     *
     * @param highest the top of the spectrogram, unless the sound ends below it
     * @param formantCeiling five formants are sought below it
     */
    public record Overlay(
            boolean boundaries,
            boolean formants,
            double highest,
            double formantCeiling,
            double pitchFloor,
            double pitchCeiling) {
        public static final Overlay PLAIN = new Overlay(false, false, 100_000, 5500, 60, 500);

        public boolean isValid() {
            return highest >= 500
                    && formantCeiling >= 2000
                    && pitchFloor >= 0
                    && pitchCeiling >= pitchFloor + 20
                    && Double.isFinite(highest + formantCeiling + pitchCeiling);
        }

        public Overlay showing(boolean lines, boolean dots) {
            return new Overlay(lines, dots, highest, formantCeiling, pitchFloor, pitchCeiling);
        }

        public Overlay withCeilings(double ofSpectrogram, double ofFormants) {
            return new Overlay(boundaries, formants, ofSpectrogram, ofFormants, pitchFloor, pitchCeiling);
        }

        public Overlay withPitchRange(double floor, double ceiling) {
            return new Overlay(boundaries, formants, highest, formantCeiling, floor, ceiling);
        }

        public double topOf(Audio audio) {
            return Math.min(highest, audio.sampleRate() / 2.0);
        }
    }

    public SignalStyle {
        lanes = Set.copyOf(lanes);
        curves = Set.copyOf(curves);
        heights = Map.copyOf(heights);
    }

    public SignalStyle(Set<Lane> lanes, Set<Lane> curves, double windowMs, double dynamicRange, boolean pitch) {
        this(lanes, curves, windowMs, dynamicRange, pitch, Overlay.PLAIN, Map.of());
    }

    public SignalStyle withLanes(Set<Lane> shown, Set<Lane> asCurves) {
        return new SignalStyle(shown, asCurves, windowMs, dynamicRange, pitch, overlay, heights);
    }

    public SignalStyle withSpectrogram(double window, double decibels, boolean withPitch) {
        return new SignalStyle(lanes, curves, window, decibels, withPitch, overlay, heights);
    }

    public SignalStyle withOverlay(Overlay other) {
        return new SignalStyle(lanes, curves, windowMs, dynamicRange, pitch, other, heights);
    }

    public SignalStyle withHeights(Map<Lane, Double> others) {
        return new SignalStyle(lanes, curves, windowMs, dynamicRange, pitch, overlay, others);
    }
}
