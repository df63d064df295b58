package org.phonarbor.settings;

import java.util.List;
import java.util.OptionalDouble;

/**
 * How speech is recognised. A weight that is empty is left to the program.
 *
 * @param beams the widths to try, until one leaves a path
 * @param maxTokens the most tokens that stay active at a frame
 * @param wholeWords whether the HMMs are of words, and so give no phones to score
 * @param references how the transcripts are aligned, to choose the phones that count as said
 */
public record RecognitionOptions(
        OptionalDouble penalty,
        OptionalDouble languageWeight,
        List<Double> beams,
        int maxTokens,
        boolean wholeWords,
        SpeakerOptions speakers,
        AlignmentOptions references) {

    /** A beam that leaves no path is widened up to so many times its width. */
    private static final double MAX_WIDENING = 16;

    public static RecognitionOptions of(Settings settings) {
        double beam = settings.get(Keys.TEST_BEAM);
        return new RecognitionOptions(
                settings.get(Keys.PENALTY),
                settings.get(Keys.LANGUAGE_WEIGHT),
                AlignmentOptions.widths(beam, MAX_WIDENING * beam),
                settings.get(Keys.MOST_PATHS),
                TrainingOptions.hasWholeWords(settings),
                SpeakerOptions.forRecognition(settings),
                AlignmentOptions.of(settings));
    }
}
