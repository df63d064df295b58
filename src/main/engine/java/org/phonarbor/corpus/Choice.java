package org.phonarbor.corpus;

import org.phonarbor.lexicon.Passage;

/**
 * What the sound has decided at a place where a text can be read in several ways, or where an optional rule may apply.
 *
 * @param start in seconds from the start of the utterance, as {@code end} is
 * @param text the passage or the word, as typed
 * @param pattern the kind of passage, or the rule
 * @param chosen the id of a {@link Passage.Meaning}, or else {@link #APPLIED} or {@link #NOT_APPLIED}
 * @param probability that this is right
 * @param rate how often the same was chosen for this text or, under a rule, by this speaker
 */
public record Choice(
        double start, double end, String text, String pattern, String chosen, double probability, double rate) {
    public static final String APPLIED = "applied";
    public static final String NOT_APPLIED = "not-applied";

    public boolean isOfRule() {
        return chosen.equals(APPLIED) || chosen.equals(NOT_APPLIED);
    }

    public Choice shifted(double seconds) {
        return new Choice(start + seconds, end + seconds, text, pattern, chosen, probability, rate);
    }
}
