package org.phonarbor.apply;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.lexicon.Word;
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
        if (!unheard.isEmpty()) {
            CorpusRecognition.unadapted(model, corpus.withUtterances(unheard), workers, progress)
                    .utterances()
                    .forEach(each -> heard.put(each.utterance().id(), each.heard()));
        }
        return new WordsSaid(Vocabulary.of(model, Keys.ALIGN_DICTIONARY, corpus.texts()), heard);
    }

    @Override
    public List<Word> apply(Utterance utterance) {
        List<Word> words = heard.get(utterance.id());
        return words != null
                ? words
                : vocabulary.lexicon().wordsOf(utterance.transcript().text());
    }
}
