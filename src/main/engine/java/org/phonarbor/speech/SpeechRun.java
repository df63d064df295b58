package org.phonarbor.speech;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.phonarbor.audio.Audio;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.feature.FeaturePipeline;
import org.phonarbor.feature.Features;
import org.phonarbor.format.htk.StoredFeatures;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;

/** Works through utterances on all threads. A recording is decoded once, and dropped after its last utterance. */
public final class SpeechRun {
    private final Map<Recording, SharedSound> sounds = new HashMap<>();
    private final List<Utterance> utterances;
    private final FeaturePipeline pipeline;

    /** One thread's work on an utterance. Asking for its features throws if the sound cannot be used. */
    @FunctionalInterface
    public interface Worker<R> {
        R process(Utterance utterance, Supplier<Features> features);
    }

    private static final class SharedSound {
        private int users;
        private @Nullable Audio audio;

        synchronized Audio of(Utterance utterance, int rate) {
            if (audio == null) {
                audio = utterance.recording().readFor(rate);
            }
            return utterance.within(audio);
        }

        synchronized void release() {
            if (--users == 0) {
                audio = null;
            }
        }
    }

    private SpeechRun(List<Utterance> utterances, FeaturePipeline pipeline) {
        this.utterances = utterances;
        this.pipeline = pipeline;
        utterances.forEach(
                utterance -> sounds.computeIfAbsent(utterance.recording(), first -> new SharedSound()).users++);
    }

    public static <R> List<R> map(
            List<Utterance> utterances,
            FeaturePipeline pipeline,
            Supplier<Worker<R>> newWorker,
            Workers workers,
            Progress progress) {
        SpeechRun run = new SpeechRun(utterances, pipeline);
        List<R> results = new ArrayList<>();
        workers.inOrder(utterances.size(), () -> run.tasksOf(newWorker.get(), progress), results::add, progress);
        return results;
    }

    private <R> IntFunction<R> tasksOf(Worker<R> worker, Progress progress) {
        return index -> {
            Utterance utterance = utterances.get(index);
            SharedSound sound = requireNonNull(sounds.get(utterance.recording()));
            try {
                return worker.process(
                        utterance,
                        () -> StoredFeatures.through(
                                pipeline, utterance, () -> sound.of(utterance, pipeline.sampleRate()), progress));
            } finally {
                sound.release();
            }
        };
    }

    /** Where a problem with an utterance lies, unless it names a file itself. */
    public static Problem placed(Problem problem, Utterance utterance) {
        return problem.file() == null ? problem.in(utterance.recording().file()) : problem;
    }
}
