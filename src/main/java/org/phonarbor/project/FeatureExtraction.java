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
import org.phonarbor.feature.FrontEnd;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;

/** Computes the file of a {@link FeatureCache}, decoding each recording once however many utterances it holds. */
final class FeatureExtraction {
    private FeatureExtraction() {}

    static void write(Path file, List<Utterance> utterances, Analysis analysis, Workers workers, Progress progress) {
        List<List<Utterance>> runs = runsOfOneRecording(utterances);
        CheckedBytes.write(
                file,
                out -> workers.<byte[]>inOrder(
                        runs.size(),
                        () -> {
                            FrontEnd frontEnd = new FrontEnd(analysis);
                            return index -> compute(runs.get(index), frontEnd, analysis, progress);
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

    private static byte[] compute(List<Utterance> run, FrontEnd frontEnd, Analysis analysis, Progress progress) {
        Recording recording = run.get(0).recording();
        Audio audio = recording.read();
        if (audio.length() != recording.info().samples()
                || audio.sampleRate() != recording.info().sampleRate()) {
            throw Problem.of("stage.recordingChanged").in(recording.file()).toException();
        }
        int frames = run.stream()
                .mapToInt(utterance -> utterance.frames(analysis.frames()))
                .sum();
        ByteBuffer bytes =
                ByteBuffer.allocate(frames * analysis.dimension() * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        FloatBuffer values = bytes.asFloatBuffer();
        run.forEach(utterance -> values.put(frontEnd.compute(audio.span(utterance.start(), utterance.end()), progress)
                .asBuffer()));
        return bytes.array();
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
