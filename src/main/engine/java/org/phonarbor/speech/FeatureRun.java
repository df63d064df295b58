package org.phonarbor.speech;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import org.phonarbor.audio.Audio;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.feature.FeaturePipeline;
import org.phonarbor.feature.Features;
import org.phonarbor.format.htk.StoredFeatures;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;

/** Computes the features of a checked corpus, decoding each recording once however many utterances it holds. */
public final class FeatureRun {
    private FeatureRun() {}

    /** Hands over each utterance's features in order. Throws if a recording is no longer as it was checked. */
    public static void forEach(
            List<Utterance> utterances,
            FeaturePipeline pipeline,
            BiConsumer<Utterance, Features> sink,
            Workers workers,
            Progress progress) {
        List<List<Utterance>> runs = runsOfOneRecording(utterances);
        Iterator<Utterance> next = utterances.iterator();
        workers.<List<Features>>inOrder(
                runs.size(),
                () -> index -> featuresOf(runs.get(index), pipeline, progress),
                run -> run.forEach(features -> sink.accept(next.next(), features)),
                progress);
    }

    /** The features of a few utterances, in memory. */
    public static List<Features> all(List<Utterance> utterances, FeaturePipeline pipeline, Progress progress) {
        List<Features> all = new ArrayList<>();
        forEach(utterances, pipeline, (utterance, features) -> all.add(features), new Workers(1), progress.part(0, 0));
        return List.copyOf(all);
    }

    private static List<Features> featuresOf(List<Utterance> run, FeaturePipeline pipeline, Progress progress) {
        Recording recording = run.get(0).recording();
        Audio audio = recording.hasSound() ? recording.readFor(pipeline.sampleRate()) : null;
        if (audio != null
                && audio.length()
                        != recording.info().samples()
                                * audio.sampleRate()
                                / recording.info().sampleRate()) {
            throw Problem.of("stage.recordingChanged").in(recording.file()).toException();
        }
        return run.stream()
                .map(utterance -> StoredFeatures.through(
                        pipeline, utterance, () -> utterance.within(requireNonNull(audio)), progress))
                .toList();
    }

    private static List<List<Utterance>> runsOfOneRecording(List<Utterance> utterances) {
        List<List<Utterance>> runs = new ArrayList<>();
        int start = 0;
        for (int i = 1; i <= utterances.size(); i++) {
            if (i == utterances.size()
                    || !utterances
                            .get(i)
                            .recording()
                            .equals(utterances.get(start).recording())) {
                runs.add(utterances.subList(start, i));
                start = i;
            }
        }
        return runs;
    }
}
