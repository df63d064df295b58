package org.phonarbor.use;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.settings.Keys;

/** The words to adapt to: an utterance's transcript or, where there is none to use, what a first pass recognised. */
public record Supervision(Lexicon lexicon, Map<String, List<Word>> hypotheses, List<String> warnings)
        implements Function<Utterance, List<Word>> {
    public static Supervision of(ReadyModel model, Corpus corpus, Workers workers, Progress progress) {
        List<Utterance> untranscribed = corpus.utterances().stream()
                .filter(each -> !model.settings().get(Keys.SUPERVISED)
                        || each.transcript().text().isBlank())
                .toList();
        Vocabulary vocabulary = Vocabulary.of(model, Keys.ALIGN_DICTIONARY, corpus.texts(), progress);
        List<String> warnings = new ArrayList<>(vocabulary.warnings());
        Map<String, List<Word>> hypotheses = new HashMap<>();
        // With no vocabulary to recognise them with, a few recordings without a text must not stop the others.
        if (!untranscribed.isEmpty()
                && untranscribed.size() < corpus.utterances().size()
                && !model.canRecognise(progress)) {
            warnings.add(Messages.get("adapt.untranscribed", untranscribed.size()));
        } else if (!untranscribed.isEmpty()) {
            RecognitionRun.unadapted(model, corpus.withUtterances(untranscribed), workers, progress)
                    .utterances()
                    .forEach(each -> hypotheses.put(each.utterance().id(), each.hypothesis()));
        }
        return new Supervision(vocabulary.lexicon(), hypotheses, warnings);
    }

    @Override
    public List<Word> apply(Utterance utterance) {
        List<Word> words = hypotheses.get(utterance.id());
        return words != null ? words : lexicon.wordsOf(utterance.transcript().text());
    }
}
