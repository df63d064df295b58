package org.phonarbor.use;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.recognise.CorpusRecognition;
import org.phonarbor.recognise.RecognisedUtterance;

/** A sentence from the microphone. */
public final class Take {
    /** A take may end up in a corpus, so it is recorded at a rate that serves any analysis. */
    public static final int RATE = 44_100;

    private Take() {}

    /** An unused file among a project's own recordings. */
    public static Path nextIn(Project project) {
        return IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> project.folder().resolve("takes/take-" + n + ".wav"))
                .filter(Files::notExists)
                .findFirst()
                .orElseThrow();
    }

    /** What a model hears in an utterance. */
    public static String recognise(ReadyModel model, Utterance take, Progress progress) {
        Path place = requireNonNull(take.recording().file().toAbsolutePath().getParent());
        Corpus alone = new Corpus(place, List.of(take.withText("")), Map.of(), List.of());
        CorpusRecognition result = RecognitionRun.of(model.inOnePass(), alone, Workers.allCores(), progress)
                .result();
        RecognisedUtterance heard = result.utterances().get(0);
        if (heard.hypothesis().isEmpty()) {
            throw requireNonNullElse(heard.failure(), Problem.of("correct.nothingRecognised"))
                    .toException();
        }
        return String.join(" ", heard.hypothesisTokens(result.task().isOfPhones()));
    }
}
