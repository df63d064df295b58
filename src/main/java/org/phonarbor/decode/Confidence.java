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
    private static final double DOUBT_SCALE = 5;

    /**
     * The dimension that the constants were chosen for. Log-likelihood ratios grow with the dimension, and are scaled
     * to it.
     */
    private static final double REFERENCE_DIMENSION = 25;

    /** Added to a word's length, so that a few odd frames do not condemn it. */
    private static final int PRIOR_FRAMES = 10;

    private static final double RUSHED_SHARE = 0.5;
    private static final double MAX_STATE_SECONDS = 1;

    /**
     * Rates an alignment by a heuristic:
     *
     * <pre>
     * doubt      = (u + w) / 2 * 25 / dimension + 2 r + (2 if a phone is drawn out)
     * confidence = 1 / (1 + (doubt / 5)^3)
     * </pre>
     *
     * Here u and w are the log-likelihood ratios per frame of the whole utterance and of its weakest word, and r is the
     * fraction of phones that are rushed.
     *
     * @param misfit each frame's log-likelihood ratio, from {@link Misfit}
     */
    public static Confidence of(Alignment alignment, float[] misfit, int dimension, double shiftSeconds) {
        ToDoubleFunction<Alignment.WordSpan> perFrame = span -> IntStream.range(span.start(), span.end())
                        .mapToDouble(t -> misfit[t])
                        .sum()
                / (span.end() - span.start() + PRIOR_FRAMES);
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
                .anyMatch(state -> (state.end() - state.start()) * shiftSeconds > MAX_STATE_SECONDS);
        double whole = perFrame.applyAsDouble(new Alignment.WordSpan("", 0, misfit.length));
        double doubt = (whole + perFrame.applyAsDouble(weakest)) / 2 * REFERENCE_DIMENSION / dimension
                + 2 * rushed
                + (drawnOut ? 2 : 0);
        return new Confidence(1 / (1 + Math.pow(doubt / DOUBT_SCALE, 3)), weakest, rushed > RUSHED_SHARE, drawnOut);
    }
}
