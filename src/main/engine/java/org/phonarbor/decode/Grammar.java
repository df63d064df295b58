package org.phonarbor.decode;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.phonarbor.hmm.HmmSet;
import org.phonarbor.lexicon.Bigram;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.Trigrams;
import org.phonarbor.lexicon.Word;

/**
 * The word sequences that a recogniser may output.
 *
 * @param vocabulary the words; for {@link Kind#PHONES}, one for each phone
 * @param language the language model; null if all words are equally likely
 * @param trigrams what the language model has beyond bigrams
 * @param optionalEdges whether speech may start or end with the recording, with no silence
 */
public record Grammar(
        Kind kind, List<Word> vocabulary, @Nullable Bigram language, Trigrams trigrams, boolean optionalEdges) {
    /** How the words follow each other. */
    public enum Kind {
        /** Any words in any order. */
        LOOP,
        /** Exactly one word. */
        WORD,
        /** Any phones in any order. */
        PHONES
    }

    /**
     * The balance between the acoustic model and the language model.
     *
     * @param penalty the word insertion penalty, added to the log likelihood for each word; the lower, the fewer words
     * @param languageWeight multiplies the language model's log probabilities
     */
    public record Weights(double penalty, double languageWeight) {}

    /**
     * Leaves out the words that have no pronunciation or that the language model lacks, as they could never be
     * recognised.
     */
    public Grammar {
        vocabulary = vocabulary.stream()
                .filter(word -> word.isKnown() && (language == null || language.has(word.spelling())))
                .toList();
    }

    /** The vocabulary of a phone loop. */
    public static List<Word> phonesOf(HmmSet hmms) {
        return hmms.spokenPhones().stream()
                .map(phone -> new Word(phone, List.of(Pronunciation.of(phone))))
                .toList();
    }
}
