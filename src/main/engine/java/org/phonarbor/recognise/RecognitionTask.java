package org.phonarbor.recognise;

import java.util.List;
import java.util.Map;
import org.phonarbor.align.UtteranceAligner;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.decode.Grammar;
import org.phonarbor.decode.Recogniser;
import org.phonarbor.lexicon.Bigram;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.Messages;
import org.phonarbor.model.TrainedModel;
import org.phonarbor.progress.Progress;
import org.phonarbor.settings.RecognitionOptions;

/**
 * What a model is asked to recognise, and how.
 *
 * @param model with the dictionary that spells and pronounces the reference texts
 */
public record RecognitionTask(TrainedModel model, Grammar grammar, RecognitionOptions options) {
    private static final int LARGE_SEARCH = 10_000;

    /** How large the search is, and how to make a large one smaller. */
    public String describeSize() {
        int words = grammar.vocabulary().size();
        Bigram language = grammar.language();
        int pairs = language == null
                ? 0
                : language.bigrams().values().stream().mapToInt(Map::size).sum();
        return Messages.get(words > LARGE_SEARCH ? "recognise.largeSearch" : "recognise.search", words, pairs);
    }

    public boolean isOfPhones() {
        return grammar.kind() == Grammar.Kind.PHONES;
    }

    public RecognitionTask with(TrainedModel other) {
        return new RecognitionTask(other, grammar, options);
    }

    List<Word> wordsOf(Utterance utterance) {
        return model.dictionary().wordsOf(utterance.transcript().text());
    }

    Recogniser recogniser(Grammar.Weights weights) {
        return new Recogniser(model.hmms(), grammar, weights);
    }

    Recogniser.Search searchWith(Recogniser recogniser, Progress progress) {
        return recogniser.newSearch(options.beams(), options.maxTokens(), progress);
    }

    UtteranceAligner aligner(Progress progress) {
        return new UtteranceAligner(model, options.references(), progress);
    }
}
