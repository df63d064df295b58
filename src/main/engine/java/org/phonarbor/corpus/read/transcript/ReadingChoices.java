package org.phonarbor.corpus.read.transcript;

import java.util.function.Predicate;

/**
 * What the user has said about the meaning of a corpus's files.
 *
 * @param transcripts the extension to prefer where a recording has several, or the one table to read; empty for none
 * @param channels for speakers, the channel of each
 * @param isName whether a word that stands before a turn, with its colon, may be a speaker's name
 */
public record ReadingChoices(
        String transcripts, SpeakerRule speakers, NameList tiers, NameList channels, Predicate<String> isName) {
    public static final ReadingChoices AUTOMATIC =
            new ReadingChoices("", SpeakerRule.AUTOMATIC, NameList.AUTOMATIC, NameList.AUTOMATIC, word -> true);
}
