package org.phonarbor.project;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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

/** Computes the file of a {@link FeatureCache}, decoding each recording once however many utterances it holds. */
public final class FeatureExtraction {
    private FeatureExtraction() {}

    /** The features of some utterances, in memory. */
    public static List<Features> featuresOf(List<Utterance> utterances, Analysis analysis, Progress progress) {
        FrontEnd frontEnd = new FrontEnd(analysis);
        return runsOfOneRecording(utterances).stream()
                .flatMap(run -> featuresOf(run, frontEnd, progress).stream())
                .toList();
    }

    static void write(Path file, List<Utterance> utterances, Analysis analysis, Workers workers, Progress progress) {
        List<List<Utterance>> runs = runsOfOneRecording(utterances);
        CheckedBytes.write(
                file,
                out -> workers.<byte[]>inOrder(
                        runs.size(),
                        () -> {
                            FrontEnd frontEnd = new FrontEnd(analysis);
                            return index -> bytesOf(featuresOf(runs.get(index), frontEnd, progress));
                        },
                        bytes -> {
                            try {
                                out.write(bytes);
                            } catch (IOException failure) {
                                throw Problem.from(failure, file).toException();
                            }
                        },
                        progress));
    }

    /** The features of some utterances of one recording. */
    static List<Features> featuresOf(List<Utterance> run, FrontEnd frontEnd, Progress progress) {
        Recording recording = run.get(0).recording();
        if (!recording.hasSound()) {
            return run.stream()
                    .map(utterance -> StoredFeatures.of(utterance, frontEnd, utterance::read, progress))
                    .toList();
        }
        Audio audio = recording.read();
        if (audio.length() != recording.info().samples()
                || audio.sampleRate() != recording.info().sampleRate()) {
            throw Problem.of("stage.recordingChanged").in(recording.file()).toException();
        }
        return run.stream()
                .map(utterance -> frontEnd.compute(audio.span(utterance.start(), utterance.end()), progress))
                .toList();
    }

    private static byte[] bytesOf(List<Features> run) {
        ByteBuffer bytes = ByteBuffer.allocate(run.stream()
                                .mapToInt(features -> features.frames() * features.dimension())
                                .sum()
                        * Float.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN);
        FloatBuffer values = bytes.asFloatBuffer();
        run.forEach(features -> values.put(features.asBuffer()));
        return bytes.array();
    }

    static List<List<Utterance>> runsOfOneRecording(List<Utterance> utterances) {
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
