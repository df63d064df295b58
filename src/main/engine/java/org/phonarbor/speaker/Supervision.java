package org.phonarbor.speaker;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.phonarbor.apply.Vocabulary;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.recognise.CorpusRecognition;
import org.phonarbor.settings.Keys;
import org.phonarbor.use.ReadyModel;

/** The words to adapt to: an utterance's transcript or, where there is none to use, what a first pass recognised. */
public record Supervision(Vocabulary vocabulary, Map<String, List<Word>> hypotheses)
        implements Function<Utterance, List<Word>> {
    public static Supervision of(ReadyModel model, Corpus corpus, Workers workers, Progress progress) {
        List<Utterance> untranscribed = corpus.utterances().stream()
                .filter(each -> !model.settings().get(Keys.SUPERVISED)
                        || each.transcript().text().isBlank())
                .toList();
        Map<String, List<Word>> hypotheses = new HashMap<>();
        // With no vocabulary to recognise them with, a few recordings without a text must not stop the others.
        boolean leftOut = untranscribed.size() < corpus.utterances().size()
                && Vocabulary.of(model, Keys.TEST_DICTIONARY, List.of())
                        .lexicon()
                        .words()
                        .isEmpty();
        if (!untranscribed.isEmpty() && !leftOut) {
            CorpusRecognition.unadapted(model, corpus.withUtterances(untranscribed), workers, progress)
                    .utterances()
                    .forEach(each -> hypotheses.put(each.utterance().id(), each.heard()));
        }
        Vocabulary vocabulary = Vocabulary.of(model, Keys.ALIGN_DICTIONARY, corpus.texts());
        Stream<String> warning = leftOut && !untranscribed.isEmpty()
                ? Stream.of(Messages.get("adapt.untranscribed", untranscribed.size()))
                : Stream.of();
        return new Supervision(
                new Vocabulary(
                        vocabulary.lexicon(),
                        Stream.concat(vocabulary.warnings().stream(), warning).toList()),
                hypotheses);
    }

    @Override
    public List<Word> apply(Utterance utterance) {
        List<Word> words = hypotheses.get(utterance.id());
        return words != null
                ? words
                : vocabulary.lexicon().wordsOf(utterance.transcript().text());
    }
}
