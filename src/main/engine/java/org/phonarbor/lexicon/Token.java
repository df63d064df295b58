package org.phonarbor.lexicon;

/**
 * A word of a transcript.
 *
 * @param typed as the transcript has it, without the punctuation around it
 */
public record Token(String typed, Word word) {}
