package org.phonarbor.correlation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Codebook;
import org.phonarbor.hmm.State;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.math.MixtureMath;
import org.phonarbor.math.Quantiser;

/**
 * The bigram constraint for discrete and semi-continuous models (Takahashi and others, equations 1 and 2). Each code's
 * weight w_k is multiplied by p_k, its bigram probability after the previous frame's code, and the weights are
 * renormalised. A stream's score therefore gains
 *
 * <pre>ln(sum_k p_k w_k b_k / (sum_k w_k b_k · sum_k p_k w_k))</pre>
 *
 * where b_k is the code's density or, in a discrete model, 1 for the nearest code and 0 for the others.
 */
final class BigramCorrection implements Correction {
    private static final int ROW = FrameBlocks.SIZE;

    private final List<State> states;
    private final List<Codes> streams = new ArrayList<>();
    private @Nullable PairTables tables;

    BigramCorrection(AcousticModel model) {
        states = model.states();
        model.codebooks().forEach(codebook -> streams.add(new Codes(streams.size(), codebook)));
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Cached normalisers belong to one instance of the tables.
    public void begin(FrameBlocks frames, PairTables next) {
        streams.forEach(stream -> stream.begin(frames, next != tables));
        tables = next;
    }

    @Override
    public void add(int state, String table, int block, int from, int to, float[] scores, int offset) {
        for (Codes stream : streams) {
            float exponent = states.get(state).streams().get(stream.number).exponent();
            stream.prepare(block);
            for (int f = from; f < to; f++) {
                int earlier = stream.nearest[block * ROW + f - 1];
                float[] bigram = requireNonNull(tables).bigram(table, stream.number, earlier, stream.size);
                double ratio = stream.meanOf(bigram, state, block, f) / stream.normaliser(state, earlier, bigram);
                scores[offset + f] += exponent * (float) Math.log(ratio);
            }
        }
    }

    /** One stream's codes and densities on the current utterance. */
    private final class Codes {
        private final int number;
        private final int size;
        private final Codebook codebook;
        private final Quantiser quantiser;
        private final MixtureMath math = new MixtureMath();
        private final float[][] weights;

        /** The normaliser sum_k p_k w_k, by state and previous code; 0 until it is needed. */
        private final float[][] normalisers;

        /** The codes' relative densities, by frame of the block and code. */
        private final float[][] densities;

        private int[] nearest = new int[0];
        private @Nullable FrameBlocks frames;
        private int block;

        Codes(int number, Codebook codebook) {
            this.number = number;
            this.codebook = codebook;
            size = codebook.gaussians().size();
            quantiser = new Quantiser(codebook.asDiscrete().bank());
            weights = states.stream()
                    .map(state -> state.streams().get(number).weights())
                    .toArray(float[][]::new);
            normalisers = new float[states.size()][size];
            densities = new float[ROW][size];
        }

        void begin(FrameBlocks speech, boolean tablesChanged) {
            frames = speech;
            block = -1;
            nearest = IntStream.range(0, speech.frames())
                    .map(t -> quantiser.codeOf(speech, t))
                    .toArray();
            if (tablesChanged) {
                Arrays.stream(normalisers).forEach(row -> Arrays.fill(row, 0));
            }
        }

        void prepare(int wanted) {
            if (wanted != block && !codebook.isDiscrete()) {
                float[] rows = math.sharesOf(codebook.bank(), requireNonNull(frames), wanted);
                for (int at = 0; at < size * ROW; at++) {
                    densities[at % ROW][at / ROW] = rows[at];
                }
            }
            block = wanted;
        }

        /** The mean of the bigram probabilities, weighted by the codes' posteriors in the state. */
        double meanOf(float[] bigram, int state, int inBlock, int frame) {
            if (codebook.isDiscrete()) {
                return bigram[nearest[inBlock * ROW + frame]];
            }
            float[] own = weights[state];
            float[] density = densities[frame];
            double plain = 0;
            double constrained = 0;
            for (int code = 0; code < size; code++) {
                double share = (double) own[code] * density[code];
                plain += share;
                constrained += share * bigram[code];
            }
            return constrained / plain;
        }

        float normaliser(int state, int earlier, float[] bigram) {
            if (normalisers[state][earlier] == 0) {
                double plain = 0;
                double constrained = 0;
                for (int code = 0; code < size; code++) {
                    plain += weights[state][code];
                    constrained += (double) weights[state][code] * bigram[code];
                }
                normalisers[state][earlier] = (float) (constrained / plain);
            }
            return normalisers[state][earlier];
        }
    }
}
