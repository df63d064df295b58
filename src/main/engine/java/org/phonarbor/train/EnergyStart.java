package org.phonarbor.train;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.Features;
import org.phonarbor.feature.FrameCues;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Constraint;
import org.phonarbor.hmm.StateScorer;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.math.FrameBlocks;

/**
 * Keeps the first iterations from confusing speech with silence. After a plain {@link FlatStart}, the first and last
 * phone of an utterance learn the silence beside them, and never give it back. Here the level of each frame decides
 * which of the two it may be. Frames near the edge of the speech, and short quiet stretches within it, are left open.
 */
public final class EnergyStart {
    /** Keeping the rule for longer makes boundaries worse, as it cuts off faint sounds. */
    public static final int ITERATIONS = 6;

    private static final double BACKGROUND_QUANTILE = 0.05;

    /** A frame is loud from this share of the way between the background's log energy and the largest. */
    private static final double LOUD_SHARE = 0.3;

    /** A shorter loud stretch is a click. */
    private static final double MIN_LOUD_MS = 40;

    private static final double EDGE_MARGIN_MS = 50;

    /** Within the speech, the margin has to hold a closure or a faint fricative. */
    private static final double INNER_MARGIN_MS = 200;

    private static final double MIN_BACKGROUND_MS = 100;
    private static final double LONGEST_WORD_MS = 1500;

    /** In natural log energy, as the next one; about 4 dB. */
    private static final double STEADY_RANGE = 1;

    /** About 40 dB below the loudest frame. */
    private static final double FAINTEST_SPEECH = -9;

    /** The cost of a frame that breaks the rule. It is finite, so that every utterance keeps a path. */
    private static final float PENALTY = 10;

    /** What a rule gives for an utterance that it does not apply to. */
    private static final Verdict[] NONE = {};

    enum Verdict {
        SILENCE,
        SPEECH,
        OPEN
    }

    private EnergyStart() {}

    /** The model with the rule added to its output distributions. */
    public static AcousticModel guide(AcousticModel model, Analysis analysis) {
        double shiftMs = analysis.frames().shiftMs();
        return ruled(model, analysis, levels -> isTrimmed(levels, shiftMs) ? NONE : verdictsOn(levels, shiftMs));
    }

    /**
     * The model with a rule for all iterations: a recording that was cut close to its speech has next to no silence.
     * Silence would otherwise learn how words begin and fade, and take those parts from every word.
     *
     * @param onlyWords whether to leave longer utterances alone, where breaths or a second voice may hide the
     *     background
     */
    public static AcousticModel guardTrimmed(AcousticModel model, Analysis analysis, boolean onlyWords) {
        double longestMs = onlyWords ? LONGEST_WORD_MS : Double.POSITIVE_INFINITY;
        double shiftMs = analysis.frames().shiftMs();
        return ruled(
                model,
                analysis,
                levels -> levels.length * shiftMs < longestMs && isTrimmed(levels, shiftMs)
                        ? verdictsOnTrimmed(levels)
                        : NONE);
    }

    private static AcousticModel ruled(AcousticModel model, Analysis analysis, Function<double[], Verdict[]> rule) {
        BitSet silent = new BitSet();
        model.hmms().phonesOfStates().forEach((state, phone) -> silent.set(state, Phones.isPause(phone)));
        Constraint inner = model.constraint();
        return model.withConstraint((same, plain) -> new Scorer(
                inner == null ? plain : inner.scorerOf(same, plain),
                silent,
                frames -> rule.apply(FrameCues.levelsOf(frames, analysis))));
    }

    /** Whether it has no stretch of steady background, at its edges or in a long pause. */
    static boolean isTrimmed(double[] levels, double shiftMs) {
        BitSet loud = loudAmong(levels, shiftMs);
        Verdict[] verdicts = verdictsOn(levels, shiftMs);
        double background = backgroundOf(levels);
        int first = loud.nextSetBit(0);
        int steady = 0;
        for (int t = 0; t < levels.length; t++) {
            boolean quiet = t < first || t >= loud.length() || verdicts[t] == Verdict.SILENCE;
            steady += quiet && Math.abs(levels[t] - background) < STEADY_RANGE ? 1 : 0;
        }
        return first >= 0 && steady * shiftMs < MIN_BACKGROUND_MS;
    }

    static Verdict[] verdictsOnTrimmed(double[] levels) {
        double audible = Math.max(FAINTEST_SPEECH, Arrays.stream(levels).min().orElse(0) + STEADY_RANGE);
        return Arrays.stream(levels)
                .mapToObj(level -> level > audible ? Verdict.SPEECH : Verdict.OPEN)
                .toArray(Verdict[]::new);
    }

    static Verdict[] verdictsOn(double[] levels, double shiftMs) {
        BitSet loud = loudAmong(levels, shiftMs);
        Verdict[] verdicts = new Verdict[levels.length];
        Arrays.fill(verdicts, Verdict.OPEN);
        int first = loud.nextSetBit(0);
        int last = loud.length() - 1;
        int before = first;
        int after = first;
        for (int t = 0; t < levels.length && first >= 0; t++) {
            before = loud.get(t) ? t : before;
            after = after >= t || t > last ? after : loud.nextSetBit(t);
            double outside = Math.max(first - t, t - last) * shiftMs;
            if (outside > EDGE_MARGIN_MS || Math.min(t - before, after - t) * shiftMs > INNER_MARGIN_MS) {
                verdicts[t] = Verdict.SILENCE;
            } else if (loud.get(t) && outside <= -EDGE_MARGIN_MS) {
                verdicts[t] = Verdict.SPEECH;
            }
        }
        return verdicts;
    }

    private static double backgroundOf(double[] levels) {
        double[] sorted = levels.clone();
        Arrays.sort(sorted);
        return sorted[(int) (BACKGROUND_QUANTILE * sorted.length)];
    }

    /** The loudest frame has the level 0. */
    private static BitSet loudAmong(double[] levels, double shiftMs) {
        int minRun = (int) Math.ceil(MIN_LOUD_MS / shiftMs);
        double threshold = (1 - LOUD_SHARE) * backgroundOf(levels);
        BitSet loud = new BitSet();
        int run = 0;
        for (int t = 0; t < levels.length; t++) {
            run = levels[t] > threshold ? run + 1 : 0;
            if (run >= minRun) {
                loud.set(t + 1 - minRun, t + 1);
            }
        }
        return loud;
    }

    private static final class Scorer implements StateScorer {
        private final StateScorer plain;
        private final BitSet silent;

        private final Function<Features, Verdict[]> rule;

        private Verdict[] verdicts = NONE;
        private long loads = -1;

        Scorer(StateScorer plain, BitSet silent, Function<Features, Verdict[]> rule) {
            this.plain = plain;
            this.silent = silent;
            this.rule = rule;
        }

        @Override
        public void score(int state, FrameBlocks frames, int block, float[] out, int offset) {
            if (loads != frames.loads()) {
                loads = frames.loads();
                verdicts = rule.apply(new Features(frames.toArray(), frames.dimension()));
            }
            plain.score(state, frames, block, out, offset);
            Verdict against = silent.get(state) ? Verdict.SPEECH : Verdict.SILENCE;
            int first = block * FrameBlocks.SIZE;
            for (int f = Math.min(FrameBlocks.SIZE, verdicts.length - first) - 1; f >= 0; f--) {
                out[offset + f] -= verdicts[first + f] == against ? PENALTY : 0;
            }
        }
    }
}
