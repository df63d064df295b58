package org.phonarbor.decode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.phonarbor.hmm.AcousticModel;

/**
 * The probability that each word and phone of an alignment was said, and starts within 100 ms of where it was put. It
 * is the product of two logistic regressions:
 *
 * <ul>
 *   <li>whether the word was said, from its {@link Misfit} against that of the other words, that at its edges, and its
 *       phones' lengths;
 *   <li>whether it is about there, from the uncertainty of its first two boundaries, and the same lengths.
 * </ul>
 *
 * docs/confidence.md says how the weights were found.
 */
public final class WordConfidence {
    /** The dimension and the frames of the speech that set the weights. Misfit grows with the dimension. */
    private static final double REFERENCE_DIMENSION = 39;

    private static final double REFERENCE_SHIFT_MS = 10;

    /** A word's misfit counts as if so many more frames fitted perfectly, so that a few odd ones do not condemn it. */
    private static final int PRIOR_FRAMES = 5;

    private static final int EDGE_FRAMES = 15;
    private static final double NO_NEIGHBOUR = 0.7;

    /**
     * What is usual in an utterance is the median of so many words on each side, and of two words with these values.
     */
    private static final int NEARBY_WORDS = 20;

    private static final double USUAL_MISFIT = 1;
    private static final double USUAL_RUSH = 0.4;
    private static final double USUAL_UNCERTAINTY_MS = 15;

    /** The odds that a word with no pronunciation, or a noise, is where the text has it. The sound cannot tell. */
    private static final double UNHEARD_LOG_ODDS = 1.5;

    /**
     * A missed wrong word costs more than a look, so one that is not clearly right loses up to so much of its log odds.
     */
    private static final double CAUTION = 1.3;

    private final AcousticModel model;
    private final float[] misfit;
    private final double shiftMs;
    private final List<Alignment.PhoneSpan> phones;
    private final List<Measured> words = new ArrayList<>();

    /**
     * @param first its first phone, and {@code end} the one after its last
     * @param misfit the logarithm of that of a frame
     * @param rush the share of its states that have only one frame
     */
    private record Measured(int first, int end, boolean isHeard, double misfit, double rush) {}

    /** @param misfit that of each frame */
    public WordConfidence(Alignment alignment, float[] misfit, AcousticModel model, double shiftMs) {
        this.model = model;
        this.misfit = misfit;
        this.shiftMs = shiftMs;
        phones = alignment.phones();
        for (int first = 0, end; first < phones.size(); first = end) {
            int rushed = 0;
            int states = 0;
            for (end = first;
                    end < phones.size()
                            && phones.get(end).word() == phones.get(first).word();
                    end++) {
                for (Alignment.StateSpan state : phones.get(end).states()) {
                    rushed += state.end() - state.start() == 1 ? 1 : 0;
                    states++;
                }
            }
            Alignment.PhoneSpan opening = phones.get(first);
            if (opening.word() >= 0) {
                double own = logMisfitOf(opening.start(), phones.get(end - 1).end(), PRIOR_FRAMES);
                words.add(new Measured(
                        first, end, !opening.isUnknown() && !opening.isPause(), own, (double) rushed / states));
            }
        }
    }

    /** The probability that a word was said, wherever that was. */
    public double ofSaying(int word) {
        return logistic(logOddsOfSaying(word));
    }

    /** @param uncertainties of the start of each phone, in ms */
    public double ofWord(int word, double[] uncertainties) {
        Measured own = words.get(word);
        return ofSaying(word) * ofPlace(own.first, own.end, uncertainties);
    }

    /**
     * For each phone. One that fits worse than the rest of its word is less sure, and a pause is as sure as the words
     * beside it.
     */
    public double[] ofPhones(double[] uncertainties) {
        double[] all = new double[phones.size()];
        Arrays.fill(all, 1);
        for (int w = 0; w < words.size(); w++) {
            Measured word = words.get(w);
            double said = logOddsOfSaying(w);
            for (int k = word.first; k < word.end; k++) {
                double worse = logMisfitOf(phones.get(k).start(), phones.get(k).end(), 1) - word.misfit;
                all[k] = logistic(word.isHeard ? said - Math.max(0, worse) : said) * ofPlace(k, k + 1, uncertainties);
            }
            double sure = ofWord(w, uncertainties);
            int next = w + 1 < words.size() ? words.get(w + 1).first : phones.size();
            for (int k = w > 0 ? words.get(w - 1).end : 0; k < next; k++) {
                all[k] = k < word.first || k >= word.end ? Math.min(all[k], sure) : all[k];
            }
        }
        return all;
    }

    private double logOddsOfSaying(int index) {
        Measured word = words.get(index);
        if (!word.isHeard) {
            return UNHEARD_LOG_ODDS;
        }
        int start = phones.get(word.first).start();
        int end = phones.get(word.end - 1).end();
        int count = word.end - word.first;
        double atBest = 0;
        for (Alignment.PhoneSpan phone : phones.subList(word.first, word.end)) {
            atBest += scaled(IntStream.range(phone.start(), phone.end())
                            .mapToDouble(t -> misfit[t])
                            .min()
                            .orElse(0))
                    / count;
        }
        double usual = usualAround(index, Measured::misfit, USUAL_MISFIT);
        // A wrong word leaves speech unexplained at its edges, but that may as well be the fault of its neighbour.
        double atEdges = Math.max(logMisfitOf(start - EDGE_FRAMES, start, 0), logMisfitOf(end, end + EDGE_FRAMES, 0));
        double ofNeighbours = Math.max(misfitOfWord(index - 1), misfitOfWord(index + 1));
        double logOdds = 12.25
                - 3.59 * (word.misfit - usual) * Math.log(count + 1.0)
                - 3.51 * usual
                - 1.19 * Math.log(0.5 + atBest)
                - 1.51 * atEdges
                + 1.76 * ofNeighbours
                - 2.29 * distortionOf(word.first, word.end)
                - 0.75 * Math.log((end - start) * shiftMs / REFERENCE_SHIFT_MS)
                + 0.68 * usualAround(index, Measured::rush, USUAL_RUSH);
        return logOdds - CAUTION * (1 - Math.tanh(Math.max(0, logOdds - CAUTION)));
    }

    private double misfitOfWord(int index) {
        return index >= 0 && index < words.size() ? words.get(index).misfit : NO_NEIGHBOUR;
    }

    private double ofPlace(int first, int end, double[] uncertainties) {
        IntToDoubleFunction spread = k -> Math.log(5
                + (k < uncertainties.length && !Double.isNaN(uncertainties[k])
                        ? uncertainties[k]
                        : USUAL_UNCERTAINTY_MS));
        // The uncertainty beside a word with no phones is not measured, and so says nothing of this one.
        IntToDoubleFunction measured =
                k -> isBesideUnheard(k) ? Math.log(5 + 2 * USUAL_UNCERTAINTY_MS) : spread.applyAsDouble(k);
        return logistic(14.6
                - 1.87 * measured.applyAsDouble(first)
                - 1.07 * measured.applyAsDouble(first + 1)
                - 1.28 * distortionOf(first, end));
    }

    private boolean isBesideUnheard(int boundary) {
        return (boundary > 0 && phones.get(boundary - 1).isUnknown())
                || (boundary < phones.size() && phones.get(boundary).isUnknown());
    }

    /** The root mean square of the logarithms of some phones' lengths, each against what its HMM expects. */
    private double distortionOf(int first, int end) {
        double squares = 0;
        for (Alignment.PhoneSpan phone : phones.subList(first, end)) {
            if (!phone.isUnknown() && !phone.isPause()) {
                squares +=
                        Math.pow(Math.log((phone.end() - phone.start()) / Confidence.expectedFrames(phone, model)), 2);
            }
        }
        return Math.sqrt(squares / (end - first));
    }

    private double usualAround(int index, ToDoubleFunction<Measured> measure, double prior) {
        DoubleStream.Builder values = DoubleStream.builder().add(prior).add(prior);
        for (int w = Math.max(0, index - NEARBY_WORDS); w < Math.min(words.size(), index + NEARBY_WORDS + 1); w++) {
            if (w != index && words.get(w).isHeard) {
                values.add(measure.applyAsDouble(words.get(w)));
            }
        }
        double[] sorted = values.build().sorted().toArray();
        return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }

    /** Frames beyond the ends of the speech fit perfectly. */
    private double logMisfitOf(int start, int end, int moreFrames) {
        double sum = 0;
        for (int t = Math.max(0, start); t < Math.min(end, misfit.length); t++) {
            sum += misfit[t];
        }
        return Math.log(0.5 + scaled(sum) / (end - start + moreFrames));
    }

    private double scaled(double logRatio) {
        return logRatio * REFERENCE_DIMENSION / model.dimension();
    }

    private static double logistic(double logOdds) {
        return 1 / (1 + Math.exp(-logOdds));
    }
}
