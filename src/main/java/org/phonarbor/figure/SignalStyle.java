package org.phonarbor.figure;

import java.util.Set;
import org.phonarbor.study.Lane;

/**
 * What the signal display shows, and how.
 *
 * @param curves the streams that are drawn as curves and not as heat maps
 * @param windowMs the spectrogram's window: 5 for wide band, 30 for narrow
 * @param dynamicRange the decibels below the strongest component that still show
 */
public record SignalStyle(Set<Lane> lanes, Set<Lane> curves, double windowMs, double dynamicRange, boolean pitch) {
    public static final double WIDE_BAND_MS = 5;
    public static final double NARROW_BAND_MS = 30;
    public static final SignalStyle DEFAULT = new SignalStyle(Set.of(Lane.values()), Set.of(), WIDE_BAND_MS, 50, true);

    public SignalStyle {
        lanes = Set.copyOf(lanes);
        curves = Set.copyOf(curves);
    }
}
