package org.phonarbor.decode;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.phonarbor.decode.Alignment.WordSpan;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Transitions;

/**
 * How well an alignment bears out its transcript, from its scores and its durations.
 *
 * @param value from 0 to 1; below a half, the text is probably wrong
 * @param weakest the frames of the word or pause that fits worst
 * @param rushed whether many phones have only the one frame per state that they cannot do without
 * @param drawnOut whether a phone lasts longer than anybody would hold it
 */
public record Confidence(double value, WordSpan weakest, boolean rushed, boolean drawnOut) {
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
    private static final double USUAL_UNCERTAINTY_MS = 15;
    private static final double MS_PER_DOUBT = 20;
    private static final double LIMIT_FACTOR = 4;
    private static final double MIN_LIMIT_SECONDS = 0.4;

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
        List<WordSpan> spans = new ArrayList<>(alignment.words());
        double spoken = 0;
        double minimal = 0;
        boolean drawnOut = false;
        for (Alignment.PhoneSpan phone : alignment.phones()) {
            if (phone.word() < 0) {
                spans.add(new WordSpan(phone.triphone().centre(), phone.start(), phone.end(), -1, 0));
            }
            if (!phone.isPause()) {
                spoken++;
                minimal += phone.end() - phone.start() == phone.states().size() ? 1 : 0;
                for (Alignment.StateSpan state : phone.states()) {
                    drawnOut |= (state.end() - state.start()) * shiftSeconds > MAX_STATE_SECONDS;
                }
            }
        }
        WordSpan weakest =
                Collections.max(spans, Comparator.comparingDouble(span -> perFrame(misfit, span.start(), span.end())));
        double rushed = minimal / (spoken + 1);
        double whole = perFrame(misfit, 0, misfit.length);
        double ratio = (whole + perFrame(misfit, weakest.start(), weakest.end())) / 2;
        double doubt = ratio * REFERENCE_DIMENSION / dimension + 2 * rushed + (drawnOut ? 2 : 0);
        return new Confidence(valueOf(doubt), weakest, rushed > RUSHED_SHARE, drawnOut);
    }

    /**
     * Adds the doubt that the boundaries raise: 1 for every 20 ms by which the root mean square of their uncertainties
     * exceeds 15 ms, and 3 ln(d / limit) for the phone whose length d is furthest over its limit. The limit is four
     * times the length that its HMM expects, and at least 0.4 s.
     */
    public Confidence following(Alignment alignment, double uncertainty, AcousticModel model, double shiftSeconds) {
        double stretch = 1;
        for (Alignment.PhoneSpan phone : alignment.phones()) {
            if (!phone.isPause() && !phone.isUnknown()) {
                double expected = expectedFrames(phone, model);
                double limit = Math.max(MIN_LIMIT_SECONDS / shiftSeconds, LIMIT_FACTOR * expected);
                stretch = Math.max(stretch, (phone.end() - phone.start()) / limit);
            }
        }
        double doubt = DOUBT_SCALE * Math.cbrt(1 / value - 1)
                + Math.max(0, uncertainty - USUAL_UNCERTAINTY_MS) / MS_PER_DOUBT
                + 3 * Math.log(stretch);
        return new Confidence(valueOf(doubt), weakest, rushed, drawnOut || stretch > 1);
    }

    private static double perFrame(float[] misfit, int start, int end) {
        return IntStream.range(start, end).mapToDouble(t -> misfit[t]).sum() / (end - start + PRIOR_FRAMES);
    }

    static double expectedFrames(Alignment.PhoneSpan phone, AcousticModel model) {
        Transitions matrix = model.transitionsOf(model.hmms().get(phone.triphone()));
        return IntStream.range(1, matrix.size() - 1)
                .mapToDouble(state -> 1 / (1 - matrix.probability(state, state)))
                .sum();
    }

    private static double valueOf(double doubt) {
        return 1 / (1 + Math.pow(doubt / DOUBT_SCALE, 3));
    }
}
