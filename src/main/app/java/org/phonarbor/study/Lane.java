package org.phonarbor.study;

import org.phonarbor.message.Messages;

/** The rows of the signal display, from the top. */
public enum Lane {
    WAVEFORM,
    SPECTROGRAM,
    FBANK,
    MFCC,
    DELTAS,
    LAIF,
    WORDS,
    PHONES,
    STATES,
    TRANSCRIPT;

    public String title() {
        return Messages.get(Messages.keyOf("figure.lane", this));
    }

    /** Whether it shows a stream of feature vectors. */
    public boolean isStream() {
        return compareTo(FBANK) >= 0 && compareTo(LAIF) <= 0;
    }

    /** Whether it shows labels, from an alignment or from the user's own tiers. */
    public boolean isTier() {
        return compareTo(WORDS) >= 0;
    }
}
