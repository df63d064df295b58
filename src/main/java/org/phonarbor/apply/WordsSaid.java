package org.phonarbor.apply;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.settings.Keys;

/** The words to adapt to: an utterance's transcript or, where there is none to use, what a first pass heard. */
record WordsSaid(Vocabulary vocabulary, Map<String, List<Word>> heard) implements Function<Utterance, List<Word>> {
    static WordsSaid of(ReadyModel model, Corpus corpus, Workers workers, Progress progress) {
        List<Utterance> unheard = corpus.utterances().stream()
                .filter(each -> !model.settings().get(Keys.SUPERVISED)
                        || each.transcript().text().isBlank())
                .toList();
        Map<String, List<Word>> heard = new HashMap<>();
        // With no vocabulary to hear them by, a few recordings without a text must not stop the others.
        boolean leftOut = unheard.size() < corpus.utterances().size()
                && Vocabulary.of(model, Keys.TEST_DICTIONARY, List.of())
                        .lexicon()
                        .words()
                        .isEmpty();
        if (!unheard.isEmpty() && !leftOut) {
            CorpusRecognition.unadapted(model, corpus.withUtterances(unheard), workers, progress)
                    .utterances()
                    .forEach(each -> heard.put(each.utterance().id(), each.heard()));
        }
        Vocabulary vocabulary = Vocabulary.of(model, Keys.ALIGN_DICTIONARY, corpus.texts());
        Stream<String> warning = leftOut && !unheard.isEmpty()
                ? Stream.of(Messages.get("adapt.untranscribed", unheard.size()))
                : Stream.of();
        return new WordsSaid(
                new Vocabulary(
                        vocabulary.lexicon(),
                        Stream.concat(vocabulary.warnings().stream(), warning).toList()),
                heard);
    }

    @Override
    public List<Word> apply(Utterance utterance) {
        List<Word> words = heard.get(utterance.id());
        return words != null
                ? words
                : vocabulary.lexicon().wordsOf(utterance.transcript().text());
    }
}
