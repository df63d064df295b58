package org.phonarbor.settings;

import java.util.ArrayList;
import java.util.List;
import org.phonarbor.decode.Pauses;

/**
 * How a transcript is aligned.
 *
 * @param beams the widths to try, until one leaves a path
 * @param byPosterior whether boundaries come from all paths, and not from the best alone
 * @param states whether the result keeps each phone's states
 * @param typed whether words are spelled as in the transcript, and not as in the dictionary
 */
public record AlignmentOptions(
        List<Double> beams,
        Pauses pauses,
        boolean byPosterior,
        boolean states,
        boolean typed,
        SpeakerOptions speakers) {
    private static final double WIDENING = 4;

    public static AlignmentOptions of(Settings settings) {
        return new AlignmentOptions(
                widths(settings.get(Keys.ALIGN_BEAM), settings.get(Keys.ALIGN_BEAM_LIMIT)),
                settings.get(Keys.ALIGN_PAUSES),
                settings.is(Keys.BOUNDARIES, Modes.Boundaries.POSTERIOR),
                settings.get(Keys.ALIGN_STATES),
                settings.is(Keys.ALIGN_LABELS, Modes.Labels.TYPED),
                SpeakerOptions.forAlignment(settings));
    }

    /** The first width of a beam, and ever wider ones up to a limit. */
    static List<Double> widths(double first, double limit) {
        List<Double> widths = new ArrayList<>();
        for (double width = first; width < limit; width *= WIDENING) {
            widths.add(width);
        }
        widths.add(Math.max(first, limit));
        return List.copyOf(widths);
    }
}
