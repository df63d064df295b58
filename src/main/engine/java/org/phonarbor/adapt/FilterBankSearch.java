package org.phonarbor.adapt;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.phonarbor.decode.Aligner;
import org.phonarbor.decode.Alignment;
import org.phonarbor.feature.FeaturePipeline;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;

/**
 * Vocal tract length normalisation of the features, by grid search (Lee and Rose 1996, "Speaker normalization using
 * efficient frequency warping procedures"):
 *
 * <pre>factor = argmax_a ln p(O_a | words, model)</pre>
 *
 * O_a is the speech analysed with a filter bank warped by a, and the likelihood is that of its Viterbi alignment, with
 * no Jacobian term. The model stays as it is.
 */
record FilterBankSearch(AcousticModel model, WarpOptions options, Workers workers) {
    private static final int STEP_PERCENT = 4;

    /**
     * Limits the speech that is used: the estimate settles sooner, and every factor costs an analysis and an alignment.
     */
    private static final double MAX_SECONDS = 120;

    AdaptedModel estimate(List<Spoken> all, Progress progress) {
        if (all.stream().anyMatch(each -> each.sound() == null)) {
            throw Problem.of("adapt.needsSound").toException();
        }
        List<Spoken> speech = firstMinutesOf(all);
        double[] factors = WarpEstimate.grid(STEP_PERCENT);
        double[] gains = new double[factors.length];
        List<double[]> scores = workers.mapWith(speech, () -> scorerOf(factors, progress), progress);
        // The sums can be compared only over utterances that align under every factor.
        int[] aligned = IntStream.range(0, speech.size())
                .filter(index -> Arrays.stream(scores.get(index)).allMatch(Double::isFinite))
                .toArray();
        int frames = Arrays.stream(aligned)
                .map(index -> speech.get(index).features().frames())
                .sum();
        int unwarped = Arrays.binarySearch(factors, 1);
        for (int index : aligned) {
            Arrays.setAll(gains, i -> gains[i] + (scores.get(index)[i] - scores.get(index)[unwarped]) / frames);
        }
        WarpEstimate estimate = WarpEstimate.of(Method.VTLN_SEARCH, factors, gains, options.factor());
        return AdaptedModel.unchanged(model).with(estimate).withAnalysis(options.undoing(estimate.factor()));
    }

    private static List<Spoken> firstMinutesOf(List<Spoken> speech) {
        int count = 0;
        for (double seconds = 0; count < speech.size() && seconds < MAX_SECONDS; count++) {
            seconds += requireNonNull(speech.get(count).sound()).seconds();
        }
        return speech.subList(0, count);
    }

    /** Gives an utterance's log likelihood under each factor; NaN where it cannot be aligned. */
    private Function<Spoken, double[]> scorerOf(double[] factors, Progress progress) {
        Aligner aligner = Aligner.lenient(model, progress);
        FeaturePipeline[] pipelines = new FeaturePipeline[factors.length];
        Arrays.setAll(pipelines, i -> new FeaturePipeline(options.undoing(factors[i])));
        return utterance -> Arrays.stream(pipelines)
                .mapToDouble(pipeline -> aligner.align(
                                utterance.words(),
                                utterance.through(pipeline, progress).features())
                        .map(found -> found.phones().stream()
                                .mapToDouble(Alignment.PhoneSpan::score)
                                .sum())
                        .orElse(Double.NaN))
                .toArray();
    }
}
