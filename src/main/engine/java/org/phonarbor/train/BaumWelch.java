package org.phonarbor.train;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Band;
import org.phonarbor.hmm.StateGraph;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.math.LogMath;
import org.phonarbor.math.MixtureMath;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;

/**
 * The expectation step of embedded Baum-Welch training (The HTK Book, "HMM Parameter Estimation"). The HMMs of each
 * transcript are joined into one, so training needs no phone boundaries. {@link ForwardBackward} gives the posterior
 * gamma_t(j) of each node, which is divided among its state's components:
 *
 * <pre>gamma_t(j, m) = gamma_t(j) w_m N(o_t; mean_m, variance_m) / b_j(o_t)</pre>
 *
 * These weight the frames in the {@link Statistics}, from which {@link Reestimation}, the maximisation step, makes the
 * next model. Utterances are shared among all threads.
 */
public record BaumWelch(Pruning pruning, Workers workers) {
    /** Chunks depend on the utterances alone and are merged in order, so the number of threads changes nothing. */
    private static final int MIN_FRAMES_PER_CHUNK = 4000;

    /**
     * Merging is serial, so a large corpus gets longer chunks, up to what single-precision sums can hold accurately.
     */
    private static final int MAX_FRAMES_PER_CHUNK = 32_000;

    private static final int TARGET_CHUNKS = 128;

    /** The statistics under the model that went into an iteration, and the model that came out. */
    public record Round(Statistics statistics, AcousticModel next) {}

    private record ChunkResult(List<Example> chunk, Likelihood likelihood, PartialSums sums) {}

    /**
     * One iteration of training: the expectation step, {@link Reestimation}, and {@link Smoothing} with a strength in
     * frames.
     */
    public Round iterate(
            AcousticModel model, List<Example> examples, int minExamples, double smoothing, Progress progress) {
        Statistics statistics = gather(model, examples, progress);
        AcousticModel next = Reestimation.update(model, statistics, minExamples).model();
        return new Round(
                statistics,
                Smoothing.apply(next, statistics.occupancies(next.states().size()), smoothing));
    }

    /** Gathers the statistics of one pass. An utterance that no path fits is skipped, and named in the likelihood. */
    public Statistics gather(AcousticModel model, List<Example> examples, Progress progress) {
        return gather(model, examples, Bands.NONE, progress);
    }

    /** Gathers the statistics within the bands of an earlier pass over these utterances, and updates the bands. */
    public Statistics gather(AcousticModel model, List<Example> examples, Bands bands, Progress progress) {
        List<List<Example>> chunks = chunksOf(examples);
        Statistics total = new Statistics(model);
        Queue<PartialSums> spare = new ConcurrentLinkedQueue<>();
        Supplier<IntFunction<ChunkResult>> newWorker = () -> {
            Worker worker = new Worker(model, bands, progress);
            return index -> {
                PartialSums sums =
                        Objects.requireNonNullElseGet(spare.poll(), () -> new PartialSums(model, total.index()));
                return new ChunkResult(chunks.get(index), worker.run(chunks.get(index), sums), sums);
            };
        };
        Consumer<ChunkResult> merge = result -> {
            result.sums().drainInto(total);
            spare.add(result.sums());
            total.count(result.chunk(), result.likelihood());
        };
        workers.inOrder(chunks.size(), newWorker, merge, progress);
        return total;
    }

    /** The likelihood alone, which needs only the forward pass. */
    public Likelihood score(AcousticModel model, List<Example> examples, Progress progress) {
        Supplier<Function<List<Example>, Likelihood>> newWorker = () -> {
            Worker worker = new Worker(model, Bands.NONE, progress);
            return chunk -> worker.run(chunk, null);
        };
        List<Likelihood> parts = workers.mapWith(chunksOf(examples), newWorker, progress);
        return parts.stream().reduce(Likelihood.NONE, Likelihood::plus);
    }

    private static List<List<Example>> chunksOf(List<Example> examples) {
        List<List<Example>> chunks = new ArrayList<>();
        long total = examples.stream()
                .mapToLong(example -> example.frames().frames())
                .sum();
        long wanted = Math.max(MIN_FRAMES_PER_CHUNK, Math.min(MAX_FRAMES_PER_CHUNK, total / TARGET_CHUNKS));
        int start = 0;
        int frames = 0;
        for (int i = 0; i < examples.size(); i++) {
            frames += examples.get(i).frames().frames();
            if (frames >= wanted || i == examples.size() - 1) {
                chunks.add(examples.subList(start, i + 1));
                start = i + 1;
                frames = 0;
            }
        }
        return chunks;
    }

    /** One thread's scratch memory. */
    private final class Worker {
        private final AcousticModel model;
        private final FrameBlocks frames = new FrameBlocks();
        private final MixtureMath math = MixtureMath.keepingDensities();
        private final Accumulator accumulator = new Accumulator(frames, math, pruning.posteriorCutoff());
        private final ForwardBackward forwardBackward;

        private final Bands bands;

        Worker(AcousticModel model, Bands bands, Progress progress) {
            this.model = model;
            this.bands = bands;
            forwardBackward = new ForwardBackward(model, frames, math, pruning, progress);
        }

        Likelihood run(List<Example> chunk, @Nullable PartialSums sums) {
            double total = 0;
            long frameCount = 0;
            List<String> skipped = new ArrayList<>();
            for (Example example : chunk) {
                example.frames().readInto(frames);
                StateGraph graph = example.graph(model);
                Band band = example.band(graph).orElse(bands.of(example.id()));
                double logP = forwardBackward.forward(graph, band);
                if (LogMath.isZero(logP)) {
                    skipped.add(example.id());
                    continue;
                }
                total += logP;
                frameCount += frames.frames();
                if (sums != null) {
                    forwardBackward.widenCutoff(bands.depthFor(example.id()));
                    accumulator.accumulate(forwardBackward, graph, logP, sums);
                    accumulator.recordBand(bands, example.id());
                }
            }
            return new Likelihood(total, frameCount, skipped);
        }
    }
}
