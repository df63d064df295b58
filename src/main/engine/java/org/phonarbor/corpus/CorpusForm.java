package org.phonarbor.corpus;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;

/**
 * How a corpus's files were read.
 *
 * @param formats how many recordings have their texts in each format, by the format's id
 * @param tiers each labelled tier of each file
 */
public record CorpusForm(SortedMap<String, Integer> formats, List<TierUse> tiers) {
    public static final CorpusForm NONE = new CorpusForm(Collections.emptySortedMap(), List.of());

    /** What became of a tier. */
    public enum Use {
        SPEECH,
        /** The user has said that it is no speech. */
        SET_ASIDE,
        /** It goes with another tier, as a translation does. */
        DEPENDENT,
        /** Its name says that it holds phones, notes or the like. */
        ANNOTATION,
        POINTS
    }

    /**
     * One tier of one file.
     *
     * @param instead for a dependent tier, the one that it goes with
     * @param sample its first label
     */
    public record TierUse(String name, String speaker, Use use, String instead, Path file, String sample) {}
}
