package org.phonarbor.lexicon;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Reads the words that a dictionary lacks, where a language's writing says how they sound. */
public interface WordReader {
    /**
     * The words of a run of text without spaces; one that cannot be read has no pronunciation.
     *
     * @param listed looks a word up in the dictionary, which comes first for the parts of a run too
     */
    List<Word> read(String token, Function<String, Optional<Word>> listed);

    /** The phones that a model should have even if no text has them yet. */
    Set<String> phones();
}
