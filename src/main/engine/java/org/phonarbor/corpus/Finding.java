package org.phonarbor.corpus;

import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;

/**
 * Something that checking found.
 *
 * @param subject the word, phone or utterance that it is about
 */
public record Finding(Kind kind, String subject, Problem problem) {

    /** What a finding means for training. */
    public enum Severity {
        BLOCKING,
        LEFT_OUT,
        NOTE;

        public String label() {
            return Messages.get(Messages.keyOf("finding.severity", this));
        }
    }

    /** The kinds of finding. Within a severity, the gravest come first. */
    public enum Kind {
        UNUSABLE_INPUT(Severity.BLOCKING),
        NOTHING_TO_TRAIN(Severity.BLOCKING),
        LOST_CORRECTION(Severity.LEFT_OUT),
        UNKNOWN_WORD(Severity.LEFT_OUT),
        AUDIO_WITHOUT_TEXT(Severity.LEFT_OUT),
        TEXT_WITHOUT_AUDIO(Severity.LEFT_OUT),
        BAD_AUDIO(Severity.LEFT_OUT),
        BAD_TEXT(Severity.LEFT_OUT),
        DUPLICATE(Severity.LEFT_OUT),
        TOO_SHORT(Severity.LEFT_OUT),
        TOO_LONG(Severity.LEFT_OUT),
        BAD_PRONUNCIATION(Severity.LEFT_OUT),
        OUTDATED_CORRECTION(Severity.NOTE),
        GUESSED_ENCODING(Severity.NOTE),
        RARE_PHONE(Severity.NOTE),
        LITTLE_TEXT(Severity.NOTE),
        LOW_RATE(Severity.NOTE),
        CLIPPED(Severity.NOTE),
        SPEAKER_TABLE(Severity.NOTE),
        UNUSED_QUESTION(Severity.NOTE),
        MIXED_CHANNELS(Severity.NOTE),
        SET_ASIDE(Severity.NOTE),
        BAD_REFERENCE(Severity.LEFT_OUT),
        TWO_TRANSCRIPTS(Severity.NOTE),
        UNUSED_TIER(Severity.NOTE),
        UNUSED_TIMES(Severity.NOTE),
        UNUSED_FILE(Severity.NOTE),
        SPEAKERS(Severity.NOTE),
        OWN_CHANNELS(Severity.NOTE),
        SOUND_FLAW(Severity.NOTE),
        MARKS(Severity.NOTE),
        MERGED_WORDS(Severity.NOTE),
        DICTIONARY_LINE(Severity.NOTE),
        MISTYPED_WORD(Severity.NOTE),
        UNCLEAR_WORD(Severity.NOTE),
        GUESSED_WORDS(Severity.NOTE),
        UNCUT(Severity.NOTE),
        UNTRANSCRIBED(Severity.NOTE),
        UNSPOKEN(Severity.NOTE),
        PAUSE(Severity.NOTE),
        MOVED_CUES(Severity.NOTE);

        private final Severity severity;

        Kind(Severity severity) {
            this.severity = severity;
        }

        public Severity severity() {
            return severity;
        }

        /** Whether the subject of such a finding is a word that the dictionary lacks. */
        public boolean isOfAWord() {
            return this == UNKNOWN_WORD || this == MISTYPED_WORD || this == UNCLEAR_WORD || this == GUESSED_WORDS;
        }

        public String label() {
            return Messages.get(Messages.keyOf("finding.kind", this));
        }
    }

    public Severity severity() {
        return kind.severity();
    }
}
