package org.phonarbor.correlation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Constraint;
import org.phonarbor.hmm.StateScorer;
import org.phonarbor.math.FrameBlocks;

/**
 * The frame-correlation constraint of Takahashi, Minami, Matsuoka and Shikano. An HMM takes frames to be independent
 * given the state; this multiplies each output density by a prediction from the previous frame, and renormalises:
 *
 * <pre>b_j(o_t | o_t-1) = b_j(o_t) p(o_t | o_t-1) / Z_j(o_t-1)</pre>
 *
 * For continuous models p is a {@link Conditional} Gaussian. For discrete and semi-continuous ones it is a bigram of
 * codes, which multiplies their weights. An utterance's first frame keeps the model's own score.
 */
public final class FrameCorrelation implements Constraint {
    private final PairSums sums;
    private final CorrelationOptions options;

    /** For leaving one out: the phones of each counted utterance, by a hash of its frames. */
    private final Map<Long, List<List<String>>> counted = new HashMap<>();

    public FrameCorrelation(PairSums sums, CorrelationOptions options) {
        this.sums = sums;
        this.options = options;
    }

    /** Estimates a leave-one-out constraint: each of these utterances is scored with the statistics of the others. */
    public static FrameCorrelation leavingOneOut(
            AcousticModel model, List<Segmented> speech, CorrelationOptions options) {
        FrameCorrelation result = new FrameCorrelation(new PairSums(), options);
        PairCounter counter = new PairCounter(model, options);
        FrameBlocks frames = new FrameBlocks();
        for (Segmented utterance : speech) {
            utterance.features().readInto(frames);
            counter.add(frames, utterance.phones(), result.sums);
            result.counted
                    .computeIfAbsent(hashOf(frames), first -> new ArrayList<>())
                    .add(utterance.phones());
        }
        return result;
    }

    /** Equations 1 and 2: a state's probabilities or weights, given the bigram of the code before. */
    public static double[] constrain(float[] weights, float[] bigram) {
        double[] products = IntStream.range(0, weights.length)
                .mapToDouble(code -> (double) weights[code] * bigram[code])
                .toArray();
        double total = Arrays.stream(products).sum();
        return Arrays.stream(products).map(product -> product / total).toArray();
    }

    @Override
    public StateScorer scorerOf(AcousticModel model, StateScorer unconstrained) {
        return new Scorer(model, unconstrained);
    }

    private static long hashOf(FrameBlocks frames) {
        long hash = frames.frames();
        for (int t = 0; t < frames.frames(); t++) {
            for (int d = 0; d < frames.dimension(); d++) {
                hash = 1_000_003 * hash + Float.floatToIntBits(frames.get(t, d));
            }
        }
        return hash;
    }

    private final class Scorer implements StateScorer {
        private final StateScorer unconstrained;
        private final Correction correction;
        private final PairCounter counter;
        private final PairTables whole = new PairTables(sums, options);
        private final String[] tableOfState;
        private @Nullable FrameBlocks current;
        private long loads;

        Scorer(AcousticModel model, StateScorer unconstrained) {
            this.unconstrained = unconstrained;
            correction = model.hasUniversalCodebooks() ? new BigramCorrection(model) : new GaussianCorrection(model);
            counter = new PairCounter(model, options);
            tableOfState = new String[model.states().size()];
            Arrays.fill(tableOfState, PairTables.POOLED);
            if (!options.pooled()) {
                model.hmms().phonesOfStates().forEach((state, phone) -> tableOfState[state] = whole.tableOf(phone));
            }
        }

        @Override
        @SuppressWarnings("ReferenceEquality") // Buffers are compared by identity.
        public void score(int state, FrameBlocks frames, int block, float[] out, int offset) {
            if (frames != current || frames.loads() != loads) {
                current = frames;
                loads = frames.loads();
                correction.begin(frames, tablesFor(frames));
            }
            unconstrained.score(state, frames, block, out, offset);
            int end = Math.min(FrameBlocks.SIZE, frames.frames() - block * FrameBlocks.SIZE);
            correction.add(state, tableOfState[state], block, block == 0 ? 1 : 0, end, out, offset);
        }

        private PairTables tablesFor(FrameBlocks frames) {
            List<List<String>> copies = counted.isEmpty() ? null : counted.get(hashOf(frames));
            if (copies == null) {
                return whole;
            }
            PairSums own = new PairSums();
            copies.forEach(phones -> counter.add(frames, phones, own));
            return new PairTables(sums, own, options);
        }
    }
}
