package org.phonarbor.recognise;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.phonarbor.align.UtteranceAligner;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.decode.Recogniser;
import org.phonarbor.feature.Features;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.speech.SpeechRun;

/** Recognises utterances, and aligns their texts for comparison. Each thread needs its own. */
final class UtteranceRecogniser implements SpeechRun.Worker<RecognisedUtterance> {
    private final RecognitionTask task;
    private final Recogniser.Search search;
    private final UtteranceAligner aligner;

    UtteranceRecogniser(RecognitionTask task, Recogniser recogniser, Progress progress) {
        this.task = task;
        search = task.searchWith(recogniser, progress);
        aligner = task.aligner(progress);
    }

    @Override
    public RecognisedUtterance process(Utterance utterance, Supplier<Features> features) {
        List<Word> words = task.wordsOf(utterance);
        Optional<Segmentation> aligned = Optional.empty();
        try {
            Features speech = features.get();
            aligned = words.isEmpty() ? aligned : aligner.segment(utterance, words, speech);
            Recogniser.Hypothesis best = search.recognise(speech)
                    .orElseThrow(() -> Problem.of("recognise.noPath", utterance.id(), utterance.seconds())
                            .toException());
            return new RecognisedUtterance(utterance, Reference.of(utterance, words, aligned), best.words(), null);
        } catch (InputException unusable) {
            Problem failure = SpeechRun.placed(unusable.first(), utterance);
            return new RecognisedUtterance(utterance, Reference.of(utterance, words, aligned), List.of(), failure);
        }
    }
}
