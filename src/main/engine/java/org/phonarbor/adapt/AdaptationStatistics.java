package org.phonarbor.adapt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.phonarbor.decode.Aligner;
import org.phonarbor.decode.Alignment;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.Mixture;
import org.phonarbor.hmm.Slice;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;

/**
 * The adaptation statistics of some speech: the posterior gamma_t(g) of each Gaussian g at each frame. A Viterbi
 * alignment fixes the state, and within it
 *
 * <pre>gamma_t(g) = w_g N(o_t; g) / sum_m w_m N(o_t; m)</pre>
 *
 * where m runs over the state's components, and w is a mixture weight.
 */
final class AdaptationStatistics {
    /** A component is dropped at a frame where its posterior is no more than this fraction of the best one's. */
    private static final double MIN_RELATIVE_POSTERIOR = 1e-3;

    private final Consumer<Consumer<Frame>> source;
    private boolean anyFrame;

    /** One stream of one frame, with its posteriors. The values lack the feature transform that is being estimated. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Frame(Slice slice, double[] values, int[] gaussians, double[] posteriors) {}

    /** For each Gaussian, the occupancy sum_t gamma_t and the first-order statistics sum_t gamma_t (o_t - mean). */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Sums(double[] occupancy, double[][] deviations) {}

    /** {@code source} hands over the frames one by one, so memory does not grow with the speech. */
    AdaptationStatistics(Consumer<Consumer<Frame>> source) {
        this.source = source;
    }

    /**
     * The posteriors of speech, which is aligned with the model when they are read. An utterance that cannot be aligned
     * adds nothing.
     */
    static AdaptationStatistics gather(AdaptedModel aligning, List<Spoken> speech, Workers workers, Progress progress) {
        GaussianTable table = new GaussianTable(aligning.model());
        double[] normalisers = new double[table.size()];
        Arrays.setAll(normalisers, g -> table.get(g).normaliser());
        Supplier<IntFunction<List<Frame>>> newWorker = () -> {
            Aligner aligner = Aligner.lenient(aligning.model(), progress);
            return index -> {
                Spoken utterance = speech.get(index);
                Features mapped = aligning.map(utterance.features());
                return aligner.align(utterance.words(), mapped).stream()
                        .flatMap(alignment -> alignment.phones().stream())
                        .filter(phone -> !phone.isUnknown())
                        .flatMap(phone -> phone.states().stream())
                        .flatMap(span -> posteriorsOf(span, table, normalisers, utterance.features(), mapped).stream())
                        .toList();
            };
        };
        return new AdaptationStatistics(
                sink -> workers.inOrder(speech.size(), newWorker, frames -> frames.forEach(sink), progress));
    }

    /** Hands over every frame, in the order of the speech. */
    void forEach(Consumer<Frame> sink) {
        source.accept(sink.andThen(frame -> anyFrame = true));
    }

    /** Whether reading them has given no frame. */
    boolean provedEmpty() {
        return !anyFrame;
    }

    /** The zeroth- and first-order statistics, taken about the means of a table. */
    Sums sumsAbout(GaussianTable table) {
        Sums sums = new Sums(new double[table.size()], table.newVectors());
        forEach(frame -> {
            for (int k = 0; k < frame.gaussians.length; k++) {
                int g = frame.gaussians[k];
                sums.occupancy[g] += frame.posteriors[k];
                for (int d = 0; d < frame.values.length; d++) {
                    sums.deviations[g][d] += frame.posteriors[k]
                            * (frame.values[d] - table.get(g).mean(d));
                }
            }
        });
        return sums;
    }

    private static List<Frame> posteriorsOf(
            Alignment.StateSpan span, GaussianTable table, double[] normalisers, Features original, Features mapped) {
        List<Frame> frames = new ArrayList<>();
        List<Mixture> streams = table.model().states().get(span.state()).streams();
        for (int stream = 0; stream < streams.size(); stream++) {
            Slice slice = streams.get(stream).slice();
            float[] weights = streams.get(stream).weights();
            int first = table.firstOf(span.state(), stream);
            for (int t = span.start(); t < span.end(); t++) {
                double[] values = valuesOf(mapped, t, slice);
                double[] scores = new double[weights.length];
                for (int m = 0; m < scores.length; m++) {
                    double distance = squaredMahalanobis(table.get(first + m), values);
                    scores[m] = Math.log(weights[m]) - 0.5 * (normalisers[first + m] + distance);
                }
                frames.add(frameOf(slice, mapped == original ? values : valuesOf(original, t, slice), first, scores));
            }
        }
        return frames;
    }

    /** @param scores the log densities of the Gaussians from {@code first} on, with their weights */
    private static Frame frameOf(Slice slice, double[] values, int first, double[] scores) {
        double best = Double.NEGATIVE_INFINITY;
        for (double score : scores) {
            best = Math.max(best, score);
        }
        int[] gaussians = new int[scores.length];
        int kept = 0;
        double total = 0;
        for (int m = 0; m < scores.length; m++) {
            double relative = Math.exp(scores[m] - best);
            if (relative > MIN_RELATIVE_POSTERIOR) {
                gaussians[kept] = first + m;
                scores[kept++] = relative;
                total += relative;
            }
        }
        for (int k = 0; k < kept; k++) {
            scores[k] /= total;
        }
        return new Frame(slice, values, Arrays.copyOf(gaussians, kept), Arrays.copyOf(scores, kept));
    }

    private static double[] valuesOf(Features features, int t, Slice slice) {
        double[] values = new double[slice.size()];
        for (int d = 0; d < values.length; d++) {
            values[d] = features.get(t, slice.indices().get(d));
        }
        return values;
    }

    private static double squaredMahalanobis(Gaussian gaussian, double[] values) {
        double sum = 0;
        for (int d = 0; d < values.length; d++) {
            double deviation = values[d] - gaussian.mean(d);
            sum += deviation * deviation / gaussian.variance(d);
        }
        return sum;
    }
}
