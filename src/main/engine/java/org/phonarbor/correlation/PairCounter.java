package org.phonarbor.correlation;

import java.util.List;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Codebook;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.math.Quantiser;

/** Accumulates {@link PairSums} over the pairs of neighbouring frames. Each thread needs its own. */
public final class PairCounter {
    /** Replaces the previous code in the number of the unigram row, which counts codes whatever came before. */
    static final int ANY_CODE = 0xffff;

    private final CorrelationOptions options;
    private final List<Codebook> codebooks;
    private final List<Quantiser> quantisers;
    private final FrameBlocks frames = new FrameBlocks();

    /** A counter of code bigrams for a discrete or semi-continuous model, and of moments for any other. */
    public PairCounter(AcousticModel model, CorrelationOptions options) {
        this.options = options;
        codebooks = model.hasUniversalCodebooks() ? model.codebooks() : List.of();
        quantisers = codebooks.stream()
                .map(codebook -> new Quantiser(codebook.asDiscrete().bank()))
                .toList();
    }

    public void add(Segmented utterance, PairSums into) {
        utterance.features().readInto(frames);
        add(frames, utterance.phones(), into);
    }

    void add(FrameBlocks speech, List<String> phones, PairSums into) {
        for (int t = 1; t < speech.frames(); t++) {
            if (!phones.get(t).isEmpty()) {
                into.of(phones.get(t)).addPairs(1);
                if (codebooks.isEmpty()) {
                    Conditional.addMoments(
                            speech, t, into.of(phones.get(t)).row(0, Conditional.MOMENTS * speech.dimension()));
                }
            }
        }
        for (int stream = 0; stream < codebooks.size(); stream++) {
            addCodes(stream, speech, phones, into);
        }
    }

    /** The number of the row for an earlier code of a stream. */
    static int rowOf(int stream, int code) {
        return stream << Short.SIZE | code;
    }

    private void addCodes(int stream, FrameBlocks speech, List<String> phones, PairSums into) {
        int size = codebooks.get(stream).gaussians().size();
        int count = Math.min(size, options.neighbours());
        int[][] codes = new int[2][count];
        double[][] shares = new double[2][count];
        for (int t = 0; t < speech.frames(); t++) {
            int now = t % 2;
            quantisers.get(stream).share(speech, t, options.fuzziness(), codes[now], shares[now]);
            for (int i = 0; i < count && t > 0 && !phones.get(t).isEmpty(); i++) {
                double[] row = into.of(phones.get(t)).row(rowOf(stream, codes[1 - now][i]), size);
                into.of(phones.get(t)).row(rowOf(stream, ANY_CODE), size)[codes[now][i]] += shares[now][i];
                for (int j = 0; j < count; j++) {
                    row[codes[now][j]] += shares[1 - now][i] * shares[now][j];
                }
            }
        }
    }
}
