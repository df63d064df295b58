package org.phonarbor.lexicon;

import org.apiguardian.api.API;

/**
 * A word of a transcript.
 *
 * @param typed as the transcript has it, without the punctuation around it
 */
@API(status = API.Status.INTERNAL)
public record Token(String typed, Word word) {}
