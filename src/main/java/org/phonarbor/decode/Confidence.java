package org.phonarbor.decode;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phonarbor.lexicon.Phones;

/**
 * How well an alignment bears out its transcript, from its scores and its durations.
 *
 * @param value from 0 to 1; below a half, the text is probably wrong
 * @param weakest the frames of the word or pause that fits worst
 * @param rushed whether many phones have only the one frame per state that they cannot do without
 * @param drawnOut whether a phone lasts longer than anybody would hold it
 */
public record Confidence(double value, Alignment.WordSpan weakest, boolean rushed, boolean drawnOut) {
    /** The doubt at which confidence is a half. */
    private static final double EVEN_DOUBT = 5;

    /** Misfits grow with the length of the vector, and the constants are for this length. */
    private static final double USUAL_DIMENSION = 25;

    /** Added to a word's length, so that a few odd frames do not condemn it. */
    private static final int STEADYING_FRAMES = 10;

    private static final double RUSHED_SHARE = 0.5;
    private static final double LONGEST_STATE_SECONDS = 1;

    /**
     * The doubt is the mean of two misfits per frame, the whole utterance's and its weakest word's, plus twice the
     * share of rushed phones, plus 2 if a phone is drawn out. Confidence is 1 / (1 + (doubt / 5)^3).
     */
    public static Confidence of(Alignment alignment, float[] misfit, int dimension, double shiftSeconds) {
        ToDoubleFunction<Alignment.WordSpan> perFrame = span -> IntStream.range(span.start(), span.end())
                        .mapToDouble(t -> misfit[t])
                        .sum()
                / (span.end() - span.start() + STEADYING_FRAMES);
        Alignment.WordSpan weakest = Stream.concat(
                        alignment.words().stream(),
                        alignment.phones().stream()
                                .filter(phone -> phone.word() < 0)
                                .map(pause ->
                                        new Alignment.WordSpan(pause.triphone().centre(), pause.start(), pause.end())))
                .max(Comparator.comparingDouble(perFrame))
                .orElseThrow();
        List<Alignment.PhoneSpan> spoken = alignment.phones().stream()
                .filter(phone -> !Phones.isPause(phone.triphone().centre()))
                .toList();
        double rushed = spoken.stream()
                        .filter(phone ->
                                phone.end() - phone.start() == phone.states().size())
                        .count()
                / (spoken.size() + 1.0);
        boolean drawnOut = spoken.stream()
                .flatMap(phone -> phone.states().stream())
                .anyMatch(state -> (state.end() - state.start()) * shiftSeconds > LONGEST_STATE_SECONDS);
        double whole = perFrame.applyAsDouble(new Alignment.WordSpan("", 0, misfit.length));
        double doubt = (whole + perFrame.applyAsDouble(weakest)) / 2 * USUAL_DIMENSION / dimension
                + 2 * rushed
                + (drawnOut ? 2 : 0);
        return new Confidence(1 / (1 + Math.pow(doubt / EVEN_DOUBT, 3)), weakest, rushed > RUSHED_SHARE, drawnOut);
    }
}
