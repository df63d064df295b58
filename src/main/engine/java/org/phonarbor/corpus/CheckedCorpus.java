package org.phonarbor.corpus;

import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import org.phonarbor.lexicon.Word;

/**
 * A corpus seen through a dictionary.
 *
 * @param phoneCounts how often each of the dictionary's phones occurs in the usable utterances, by first pronunciations
 */
public record CheckedCorpus(List<Entry> entries, SortedMap<String, Integer> phoneCounts, List<Finding> findings) {

    /**
     * An utterance with its words.
     *
     * @param leftOutFor why it cannot be trained on, if it cannot
     */
    public record Entry(Utterance utterance, List<Word> words, Finding.@Nullable Kind leftOutFor) {
        public boolean isUsable() {
            return leftOutFor == null;
        }

        public String id() {
            return utterance.id();
        }
    }

    public List<Entry> usable() {
        return entries.stream().filter(Entry::isUsable).toList();
    }

    /** The long utterances that wait to be cut. */
    public List<Utterance> uncut() {
        return entries.stream()
                .filter(entry -> entry.leftOutFor == Finding.Kind.UNCUT)
                .map(Entry::utterance)
                .toList();
    }
}
