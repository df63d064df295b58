package org.phonarbor.apply;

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
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.Features;
import org.phonarbor.feature.FrontEnd;
import org.phonarbor.format.htk.StoredFeatures;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;

/** Works through utterances on all threads. A recording is decoded once, and dropped after its last utterance. */
final class SpeechRun {
    private final Map<Recording, SharedSound> sounds = new HashMap<>();
    private final List<Utterance> utterances;
    private final Analysis analysis;

    /** One thread's work on an utterance. Asking for its features throws if the sound cannot be used. */
    @FunctionalInterface
    interface Worker<R> {
        R process(Utterance utterance, Supplier<Features> features);
    }

    /** The same for work that may need the sound itself too. */
    @FunctionalInterface
    interface Listener<R> {
        R process(Utterance utterance, Supplier<Features> features, Supplier<Audio> sound);
    }

    private static final class SharedSound {
        private int users;
        private @Nullable Audio audio;

        synchronized Audio of(Utterance utterance) {
            if (audio == null) {
                audio = utterance.recording().read();
            }
            return audio.span(utterance.start(), utterance.end());
        }

        synchronized void release() {
            if (--users == 0) {
                audio = null;
            }
        }
    }

    private SpeechRun(List<Utterance> utterances, Analysis analysis) {
        this.utterances = utterances;
        this.analysis = analysis;
        utterances.forEach(
                utterance -> sounds.computeIfAbsent(utterance.recording(), first -> new SharedSound()).users++);
    }

    static <R> List<R> map(
            List<Utterance> utterances,
            Analysis analysis,
            Supplier<Worker<R>> newWorker,
            Workers workers,
            Progress progress) {
        return mapWithSound(
                utterances,
                analysis,
                () -> {
                    Worker<R> worker = newWorker.get();
                    return (utterance, features, sound) -> worker.process(utterance, features);
                },
                workers,
                progress);
    }

    static <R> List<R> mapWithSound(
            List<Utterance> utterances,
            Analysis analysis,
            Supplier<Listener<R>> newWorker,
            Workers workers,
            Progress progress) {
        SpeechRun run = new SpeechRun(utterances, analysis);
        List<R> results = new ArrayList<>();
        workers.inOrder(utterances.size(), () -> run.tasksOf(newWorker.get(), progress), results::add, progress);
        return results;
    }

    private <R> IntFunction<R> tasksOf(Listener<R> worker, Progress progress) {
        FrontEnd frontEnd = new FrontEnd(analysis);
        return index -> {
            Utterance utterance = utterances.get(index);
            SharedSound sound = requireNonNull(sounds.get(utterance.recording()));
            try {
                return worker.process(
                        utterance,
                        () -> StoredFeatures.of(utterance, frontEnd, () -> sound.of(utterance), progress),
                        () -> sound.of(utterance));
            } finally {
                sound.release();
            }
        };
    }

    /** Where a problem with an utterance lies, unless it names a file itself. */
    static Problem placed(Problem problem, Utterance utterance) {
        return problem.file() == null ? problem.in(utterance.recording().file()) : problem;
    }
}
