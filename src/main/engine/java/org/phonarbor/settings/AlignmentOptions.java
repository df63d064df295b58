package org.phonarbor.settings;

import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.phonarbor.decode.Pauses;

/**
 * How a transcript is aligned.
 *
 * @param beams the widths to try, until one leaves a path
 */
public record AlignmentOptions(List<Double> beams, Pauses pauses) {
    private static final double WIDENING = 4;

    public static AlignmentOptions of(Settings settings) {
        return new AlignmentOptions(
                widths(settings.get(Keys.ALIGN_BEAM), settings.get(Keys.ALIGN_BEAM_LIMIT)),
                Pauses.valueOf(settings.get(Keys.ALIGN_PAUSES).toUpperCase(Locale.ROOT)));
    }

    /** The first width of a beam, and ever wider ones up to a limit. */
    static List<Double> widths(double first, double limit) {
        return DoubleStream.concat(
                        DoubleStream.iterate(first, width -> width < limit, width -> width * WIDENING),
                        DoubleStream.of(Math.max(first, limit)))
                .boxed()
                .toList();
    }
}
