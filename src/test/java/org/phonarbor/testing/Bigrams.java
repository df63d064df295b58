package org.phonarbor.testing;

import org.phonarbor.lexicon.Bigram;

/** A back-off model's probability by its definition. */
public final class Bigrams {
    private Bigrams() {}

    public static double logProbability(Bigram model, String history, String word) {
        return model.successorsOf(history).getOrDefault(word, model.logBackOff(history) + model.logUnigram(word));
    }
}
